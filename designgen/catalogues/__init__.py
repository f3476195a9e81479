"""Figures of the standards, as CSV with typed look-ups."""
