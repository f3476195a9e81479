"""Beams, plates and shafts: the mechanics that belong to no design code."""
