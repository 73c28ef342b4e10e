"""FID response factors: measured, predicted from a formula, or estimated from an index."""
