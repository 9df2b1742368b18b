"""Builds a corpus by correcting the tagger: it picks what to correct, proposes labels, and finds likely errors."""
