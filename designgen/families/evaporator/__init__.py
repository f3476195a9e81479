"""Evaporators of one to five effects."""
