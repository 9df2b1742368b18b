"""What the spaCy component is made of.

`bundle` is the model that it holds and saves, `codec` moves annotation in and out of Docs, `extension` is
`token._.hunmorph`, and `training` fits it into `spacy train`.
"""
