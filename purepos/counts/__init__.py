"""What training stores. `from_sentences` counts a corpus into `corpus_counts.Counts`, which is made of `tables`."""
