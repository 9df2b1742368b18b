"""What the counts say of one word, out of context. docs/model.md has the formulas, and `model.Model` joins the parts.

`words` is the table of tokens as written. For a new one it takes the standard spelling from `purepos.spellings`, and
asks `tags` for P(tag | word) and `lemmas` for P(lemma | word, tag). A rare word's tags are guessed by `tag_guesser`,
and its lemmas are chosen in `lemma_guesser`. `transitions` and `neighbours` are what `purepos.decode` then adds.
"""
