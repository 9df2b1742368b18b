"""Finds the words in a text, as the `hunspell` command does."""
