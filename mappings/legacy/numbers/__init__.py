"""Control numbers, ISBNs and their prices, ISSNs and class numbers."""
