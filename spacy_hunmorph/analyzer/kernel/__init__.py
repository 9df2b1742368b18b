"""The compiled search. `tables` holds a dictionary, `affixes` and `compounds` search it, `search` is the door."""
