"""Data tables: DataFrames, and CSV, TSV and xlsx files as spreadsheets save them."""
