"""Rules in, a minimal network of entries and affixes out. Start reading at `network`, and then `expansion`.

`expansion` merges rules into items, and `linking` puts those into the network, with their patterns spelled out by
`conditions`. `tracing` follows the same rules towards a single word, to explain it.
"""
