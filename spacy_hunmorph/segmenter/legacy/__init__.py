"""Splits tokens into words for a tokenizer of version 1, which cuts as it always did and learns no more."""
