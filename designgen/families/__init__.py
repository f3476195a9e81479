"""Families of apparatus. Each composes the parts of `body`."""
