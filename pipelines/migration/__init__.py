"""The pipeline of `marcal migrate`, and the life of its run folder."""
