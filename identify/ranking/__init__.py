"""Calibrated probabilities for the candidates of a whole run."""
