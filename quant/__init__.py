"""Composition, response factors, calibration lines and GPC."""
