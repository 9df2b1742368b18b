"""What can be done with a dictionary besides looking a word up. Start reading at `stemming`; each mode stands alone.

`generation` inflects by Hunspell's fields, and `tag_generation` by hunlex's tags. `guessing` analyses a word whose stem
is unknown. `suggestion` corrects a misspelt word, and `tolerance` finds the standard forms of a non-standard spelling.
"""
