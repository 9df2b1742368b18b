"""Tags that a corpus never had whole, made by analogy with those that it has.

If it has the nominative and the dative of a masculine noun, and the nominative of a neuter one, then the dative of the
neuter is likely to exist. The XPOS changes as it did between the first two.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import permutations
from os.path import commonprefix

from purepos.tokens import Tag, distinct_features, feature_pairs

MOST = 500
_Change = tuple[int, str, str]  # in an XPOS: where, or -1 for wherever it stands once; what goes; and what comes


def composed_tags(counts: Mapping[Tag, int]) -> list[Tag]:
    """The likeliest first, and no more than the corpus has."""
    alike: defaultdict[object, list[tuple[str, Tag]]] = defaultdict(list)
    having: defaultdict[tuple[str | None, str], list[Tag]] = defaultdict(list)
    for tag in counts:
        features = set(feature_pairs(tag[2]))
        for feature in sorted(features):
            alike[tag[0], feature.partition("=")[0], frozenset(features - {feature})].append((feature, tag))
            having[tag[0], feature].append(tag)
    changes: defaultdict[tuple[str | None, str, str], Counter[_Change]] = defaultdict(Counter)
    for group in alike.values():
        for (old, before), (new, after) in permutations(group, 2):
            if old != new:
                changes[before[0], old, new][_change(before[1] or "", after[1] or "")] += 1

    known = {(upos, feats) for upos, _, feats in counts}
    votes: defaultdict[tuple[str | None, str], Counter[str | None]] = defaultdict(Counter)
    for (upos, old, new), seen in changes.items():
        change, support = seen.most_common(1)[0]
        for tag in having[upos, old]:
            feats = distinct_features("|".join(new if pair == old else pair for pair in feature_pairs(tag[2])))
            if (upos, feats) not in known and (xpos := _changed(tag[1] or "", change)) is not None:
                votes[upos, feats][xpos or None] += min(support, 10) * min(counts[tag], 10)
    ranked = sorted(votes, key=lambda key: (-votes[key].total(), repr(key)))[: min(MOST, len(counts))]
    return [(upos, votes[upos, feats].most_common(1)[0][0], feats) for upos, feats in ranked]


def _change(before: str, after: str) -> _Change:
    start = len(commonprefix([before, after]))  # noqa: RUF071
    end = len(commonprefix([before[start:][::-1], after[start:][::-1]]))  # noqa: RUF071
    old, new = before[start : len(before) - end], after[start : len(after) - end]
    return start if len(old) == len(new) == 1 else -1, old, new  # a single letter belongs to a positional tag


def _changed(xpos: str, change: _Change) -> str | None:
    at, old, new = change
    if old == new:
        return xpos
    if at < 0 and old and xpos.count(old) == 1:
        at = xpos.index(old)
    return xpos[:at] + new + xpos[at + len(old) :] if at >= 0 and xpos.startswith(old, at) else None
