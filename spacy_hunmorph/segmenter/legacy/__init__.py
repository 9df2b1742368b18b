"""How a tokenizer of format version 1 splits a token into words. Such a one goes on cutting and learning this way."""
