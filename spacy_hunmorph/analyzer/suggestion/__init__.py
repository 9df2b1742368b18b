"""Suggestions. `edits`, `similar` and `phonetic` propose words; `suggester` weighs and orders them."""
