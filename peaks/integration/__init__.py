"""From a detector trace to a peak table."""
