"""The cited data that a new bank starts from."""
