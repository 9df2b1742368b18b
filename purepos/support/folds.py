"""Cuts a corpus for cross-validation."""

FOLDS = 10
LONGEST_RUN = 100  # sentences


def fold_positions(size: int) -> list[list[int]]:
    """The sentences of each fold. A fold is made of runs, so that few documents are in two folds."""
    run = min(LONGEST_RUN, -(-size // FOLDS))
    folds = [[at for at in range(size) if at // run % FOLDS == fold] for fold in range(FOLDS)]
    return [fold for fold in folds if fold]
