"""Strength after GOST 34233, in mm, N and MPa. Each check reads the parts that it is given."""
