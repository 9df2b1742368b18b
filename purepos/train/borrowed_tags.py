"""Decides whether a model may give tags that only its prior has."""

from purepos.decode.prior_counts import projected
from purepos.decode.weights import Translation
from purepos.model.model import Model
from purepos.tokens import Tag

LEAST_AGREEMENT = 0.6  # the share of tokens on which the prior must have the corpus's very tag, to lend any


def borrowed_tags(prior: Model, translation: Translation) -> tuple[Tag, ...]:
    """The prior's tags in the corpus's columns, if the two follow the same scheme.

    A small corpus lacks many of its language's tags, such as that of "tényezőkért", a plural in a rare case.
    """
    if not translation:
        return ()
    commonest = max(translation, key=translation.__getitem__)[1]
    agreeing = sum(count for (theirs, ours), count in translation.items() if projected(theirs, commonest) == ours)
    if agreeing < LEAST_AGREEMENT * sum(translation.values()):
        return ()
    return tuple(sorted(set(filter(None, (projected(tag, commonest) for tag in prior.tagset.used))), key=repr))
