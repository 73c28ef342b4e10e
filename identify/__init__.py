"""Estimates of mass and boiling point, windowing, ranking and pairing."""
