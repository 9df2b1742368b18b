"""Chooses among the candidates of a sentence's words. Start reading at `decoder.Decoder`.

`lattice` is the hidden Markov model's search. `rescorer` reconsiders its doubtful choices by the features that
`templates.pxd` lists, `second_pass` lets a network have a say, and `confidence` tells how sure the result is.
"""
