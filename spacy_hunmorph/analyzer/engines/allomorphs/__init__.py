"""The engine for .humor files, after Humor (Prószéky, Pál and Tihanyi 1994). Start reading at `lexicon`.

`unification` cuts a word into the lexicon's allomorphs, and `generation` joins them into words. `analysis` presents a
parse, and `engine` puts it all behind the engines' protocol.
"""
