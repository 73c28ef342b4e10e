"""Column performance."""
