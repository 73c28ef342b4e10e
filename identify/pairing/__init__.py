"""The substances behind the peak tables of two columns."""
