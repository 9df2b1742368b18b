"""Corrections for a misspelt word. Start reading at `suggester`, which weighs and orders them.

`edits` proposes near spellings, and `distant_words` those more than one edit away. `phonetic` compares words by sound.
`similarity` is the kernel with their inner loops.
"""
