"""The hidden Markov model. docs/model.md has its formulas, and `model.Model` puts these parts together.

A word goes through `word_cache` to `emissions`, which lists its tags with the help of `tag_guesser`, and their lemmas
with that of `lemma_candidates` and `lemma_guesser`. `lattice` then searches the sentence, weighing `transitions` and
`neighbours`.
"""
