"""Tables in CSV, TSV, JSONL, Excel and Parquet.

Each kind has a module with the three functions of `kinds.Kind`. `texts` reads a table as a document a row, `tokens`
reads and writes a token a row, and `lemmas` gives users their own table back with one more column.
"""
