"""Cuts raw text into tokens, sentences and syntactic words as a corpus does. Start reading at `segmenter.Segmenter`.

Three logistic regressions run in turn: `token_boundaries`, `sentence_ends` and `multiwords`. Each starts from a rule
that suits most written languages, and learns where its corpus differs. `gold` reads the right answers out of a corpus,
and `fitting` learns the weights.

Stored weights are found by the hashes of their features. A change to any feature needs a new format version.
"""
