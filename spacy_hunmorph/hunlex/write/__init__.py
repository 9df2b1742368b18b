"""A network in, a dictionary's files out. Start reading at `affix_files`, which writes an aff/dic pair.

`portable` first cuts a network down to what stock Hunspell can read. `allomorphs` writes a .humor lexicon instead, for
which `demands` turns strips and patterns into properties of neighbouring morphs.
"""
