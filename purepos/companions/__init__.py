"""Learning a second corpus, a companion, in the conventions of the first.

A treebank of news has no "tu viens", and one of speech does. But the two also differ in convention: one marks the case
of pronouns, and the other writes the lemmas of names in lower case. Simply joining them loses up to five points.

`conventions` labels a companion anew, and `trial` finds out what it would cost the first corpus.
"""
