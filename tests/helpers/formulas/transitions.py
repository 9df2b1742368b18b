"""P(tag | history) = P(construction | history) · P(tag | construction, history)."""

from functools import cache

from formulas.corpus import TUNING, category, construction
from formulas.smoothing import smoothed

VIEWS = (lambda tag: tag), construction, category  # by level: how finely a context sees an earlier tag


@cache
def tag_probability(corpus, tag):
    return sum(position.tag == tag for position in corpus.positions) / len(corpus.positions)


@cache
def transition(corpus, tag, history):
    alike = [position for position in corpus.positions if construction(position.tag) == construction(tag)]
    to_construction = len(alike) / len(corpus.positions)
    to_tag = sum(position.tag == tag for position in alike) / len(alike)
    # Each context backs off to the estimate from the contexts before it.
    for is_second_step, levels, weight in TUNING.backoffs:
        if len(levels) > corpus.options.tag_order:
            continue
        if is_second_step:
            to_tag = smoothed(tag, tags_after(history, levels, alike), to_tag, weight)
        else:
            observed = list(map(construction, tags_after(history, levels, corpus.positions)))
            to_construction = smoothed(construction(tag), observed, to_construction, weight)
    return to_construction * to_tag


def tags_after(history, levels, positions):
    """The tags at the positions whose history looks like this one, when seen at these levels."""
    for back, level in enumerate(levels):
        view = VIEWS[level]
        positions = [position for position in positions if view(position.history[back]) == view(history[back])]
    return [position.tag for position in positions]
