"""The compiled model: estimates from the counts, the candidates of a word, and the beam search."""
