"""Writing reference tables into the bank."""
