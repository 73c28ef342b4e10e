"""Errors, units and the value types that every other part shares."""
