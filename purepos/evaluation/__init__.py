"""Measuring a tagger against a gold corpus."""
