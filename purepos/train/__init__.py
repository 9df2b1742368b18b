"""Everything that fits weights for the tagger. Tagging imports none of it. Start reading at `rescorer.Fit`."""
