"""Building a corpus by correcting the tagger: what to correct, what to propose, and what may be mislabelled."""
