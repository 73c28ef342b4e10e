"""Vendors' reports and raw traces."""
