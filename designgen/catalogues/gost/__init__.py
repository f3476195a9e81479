"""What can be bought to the GOST standards; start at `catalogue.py`."""
