"""Finds the ways in which an aff/dic pair can make a word. Start reading at `readings`, and then `lookup`.

`dictionary` loads a pair, `index` lays it out in the kernels' `tables`, and `additions` makes entries for new words.
`lookup` tries a word's spellings (`casing`, `breaks`), and `selection` filters and orders what it finds. `rule_index`
serves the modes that apply rules forwards, and `slips` lists the misspellings that entries declare.

The kernels are entered through `word_search`. It calls `affixes` to strip affixes, `compounds`, `compound_rules` and
`joints` for compounds, and `chains` for a dictionary that hunlex has compiled. All look text up in a `trie`.
"""
