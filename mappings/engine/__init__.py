"""How rules run: their order, their dispatch, and the way of one record through them."""
