"""The back ends that an `Analyzer` can hold. Start reading at `protocol`; a new one is added in `registry`.

`hunspell` runs an ordinary aff/dic pair, `compiled` a pair that hunlex wrote, and `allomorphs` a .humor file.
`aff_dic` has what the first two share.
"""
