"""Downloads from web sources."""
