"""The pipeline of `marcal match`, and what its driver does with the pairs."""
