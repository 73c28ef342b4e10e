"""Gel permeation chromatography: from a trace to molar masses."""
