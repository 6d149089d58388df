"""Access points in the form that RDA gives them."""
