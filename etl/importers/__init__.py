"""Libraries, records and articles as reference tables."""
