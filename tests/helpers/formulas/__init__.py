"""The tagger's model in plain Python, as slow and as direct as a definition. docs/model.md explains it in words.

Everything is computed from the training sentences. Only the constants (`Options`, `Tuning`) are the product's.
Read in this order: `smoothing`, `corpus`, `transitions`, `tag_guesser`, `edits`, `reliability`, `lemma_guesser`,
`lemmas`, `emissions`, `sentence`, `rescorer` with `templates`, `second_templates` and `text_evidence`, `network`,
and `confidence`.

It covers corpora in which every token has a lemma, a UPOS and FEATS. It leaves out priors, corrections learned after
the rescorer, constraints, the beam, the size limits of the kernels, and the rules for headlines, stops and addresses.
Of the second pass it has the network's layers, but not the hashing of its inputs or the joining with the rescorer.
"""
