"""The bank's tables, views and migrations, and opening its file."""
