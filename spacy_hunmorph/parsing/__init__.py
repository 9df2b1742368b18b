"""Adds spaCy's dependency parser to a pipeline, reading our lemmas, tags and features.

`embedding` gives it those, `examples` makes its training text, and `fitting` trains it. The parser itself is spaCy's.
"""

PARSER = "parser"  # the name of spaCy's factory, and of the component
