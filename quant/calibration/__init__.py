"""Calibration lines, inverse prediction and limits of detection."""
