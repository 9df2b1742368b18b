"""The suffix trie by itself, against a search through all its words."""

from collections import Counter

import pytest
from formulas.smoothing import backwards, share_by_ending, smoothed
from hypothesis import given, settings
from hypothesis import strategies as st
from purepos.model.suffix_trie import spread_once

GROUPS = 2**63 + 1, 2**63 + 2, 2**63 + 3  # the last has no words

# Few letters and some common tails, so that nodes are large and small at every depth.
words = st.builds(str.__add__, st.text("abŐő17", max_size=4), st.sampled_from(["", "a", "ban", "ságaitokban" * 2]))
items = st.tuples(st.sampled_from(GROUPS[:2]), words, st.integers(0, 5))
cases = given(
    items=st.sampled_from([0, 12, 26, 80]).flatmap(lambda size: st.lists(items, min_size=size, max_size=size + 5)),
    depth=st.sampled_from([0, 1, 2, 3, 4, 10, 16]),
    queries=st.lists(st.tuples(st.sampled_from(GROUPS), words), min_size=3, max_size=3),
    weight=st.sampled_from([0, 0.1, 1, 4]),
)


def in_order(items):
    return sorted(items, key=lambda item: backwards(item[1]))


@cases
@settings(max_examples=40)
def test_spreading_equals_the_formula(items, depth, queries, weight):
    for group, word in queries + [item[:2] for item in items[:5]]:
        examples = [(other, outcome) for own, other, outcome in items if own == group]
        for mass in (1, 0.01, 0.0005):
            expected = Counter()
            expected_left = share_by_ending(word, examples, depth, weight, mass, expected)
            scores, left = spread_once(in_order(items), depth, group, word, weight, mass)
            assert scores == pytest.approx(dict(+expected))
            assert left == pytest.approx(expected_left)


@cases
@settings(max_examples=40)
def test_the_shortcuts_stay_close_to_full_interpolation(items, depth, queries, weight):
    for group, word in queries:
        scores, _ = spread_once(in_order(items), depth, group, word, weight, 1)
        ending = backwards(word)[:depth]
        for outcome in range(6):
            expected = 0
            for length in range(len(ending) + 1):
                alike = [item for item in items if item[0] == group and backwards(item[1]).startswith(ending[:length])]
                expected = smoothed(outcome, [item[2] for item in alike], expected, weight)
            assert scores.get(outcome, 0) == pytest.approx(expected, abs=0.003)


@cases
@settings(max_examples=40)
def test_changes_over_a_finished_trie_equal_a_new_one(items, depth, queries, weight):
    base, added, removed = items[: 2 * len(items) // 3], items[2 * len(items) // 3 :], items[::4]
    changes = [(*item, 1) for item in added] + [(*item, -1) for item in removed]
    left_over = [item for at, item in enumerate(items) if at % 4]
    for group, word in queries + [item[:2] for item in items[:5]]:
        for mass in (1, 0.01):
            expected, expected_left = spread_once(in_order(left_over), depth, group, word, weight, mass)
            scores, left = spread_once(in_order(base), depth, group, word, weight, mass, changes)
            assert (scores, left) == (pytest.approx(expected), pytest.approx(expected_left))
