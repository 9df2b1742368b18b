"""The tagger's model in plain Python, as slow and as direct as a definition. docs/model.md explains it in words.

Everything is computed from the training sentences. Only the constants (`Options`, `Tuning`) are the product's.
Read in this order: `smoothing`, `corpus`, `transitions`, `tag_guesser`, `edits`, `trust`, `lemmas`, `emissions`,
`sentence`, `rescorer` with `templates`, and `confidence`.

It covers corpora in which every token has a lemma, a UPOS and FEATS. It leaves out priors, corrections learned after
the rescorer, constraints, the beam, the size limits of the kernels, and the rules for headlines, stops and addresses.
The rescorer's features are those of version 1. The later ones and the network are tested by what they achieve.
"""
