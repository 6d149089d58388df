"""How a pipeline is run: Beam's options, the local workers and clusters."""
