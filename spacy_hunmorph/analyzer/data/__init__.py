"""What a dictionary says, apart from how it is read or searched. Start reading at `grammar`.

`grammar` holds an aff file's rules and directives, and `lexicon` a dic file's entries. `flags`, `conditions`,
`patterns`, `fields`, `conversions` and `escapes` are the notations inside them. `languages` has what the format ties
to LANG, and `vowels` what holds for letters in any language.
"""
