"""Correlations: their forms, refitting and versions."""
