"""From files and services to canonical tables and into the bank, and out again."""
