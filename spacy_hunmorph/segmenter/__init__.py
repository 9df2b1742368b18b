"""Cuts raw text into tokens, words and sentences as a corpus does. Start reading at `segmenter.Segmenter`.

Four steps run in turn. `repairs` mends slips of typing. `token_boundaries` cuts at marks. `words` cuts inside tokens
and joins across spaces, where the corpus does. `sentence_ends` finds the sentences, or `unmarked_ends` does for a
corpus that has no final marks. Each starts from a rule that suits most written languages, and learns where its corpus
differs. `gold` reads the right answers out of a corpus, and `fitting` learns the weights.

Stored weights are found by the hashes of their features. A change to any feature needs a new `model.VERSION`.
"""
