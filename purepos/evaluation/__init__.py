"""These modules measure a tagger against a gold corpus."""
