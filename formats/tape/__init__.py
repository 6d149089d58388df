"""Tape images, in three independent layers: container, labels and blocking."""
