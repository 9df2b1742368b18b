"""Tools that know nothing of tagging: hash tables, memory, the shapes of words, folds and the terminal."""
