"""Results as terminal tables, CSV, JSON, XLSX, Parquet and HTML."""
