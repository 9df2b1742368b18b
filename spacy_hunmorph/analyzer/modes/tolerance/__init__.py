"""The standard forms of a word in non-standard spelling. Start reading at `corrections`.

`equivalences` reads what may be written for what, from hu.txt, default.txt or the user's file. `letter_model` says
which spellings look like the language. Choosing among them in context needs a tagger: see `humor.standardiser`.
"""
