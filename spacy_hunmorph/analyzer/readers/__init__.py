"""Files in, `data` out. Start reading at `aff`, and then `dic`.

`locate` finds a dictionary by its name, and `word_lists` reads personal word lists. `encodings` and `resaved` work out
what a file's bytes mean.
"""
