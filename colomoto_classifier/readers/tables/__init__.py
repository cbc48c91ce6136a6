"""Data tables: DataFrames, AnnData objects, and files as spreadsheets and scripts save them."""
