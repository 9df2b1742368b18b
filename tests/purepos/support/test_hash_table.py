"""The hash table by itself, against lists in a dict."""

import pytest
from formulas.smoothing import smoothed
from hypothesis import given
from hypothesis import strategies as st
from purepos.support.hash_table import HashTable

# A key's low bits are its slot, so these crowd the first and the last slots of a table of any size, and wrap around.
crowded = st.builds(lambda high, low: high << 32 | low % 2**32, st.integers(1, 20), st.integers(-2, 1))
contexts = crowded | st.integers(1, 2**64 - 1)
outcomes = st.integers(0, 3) | st.integers(0, 2**64 - 1)


@given(
    observations=st.lists(st.tuples(contexts, outcomes, st.integers(1, 5)), max_size=60),
    others=st.lists(st.tuples(contexts, outcomes), max_size=10),
    expected_size=st.integers(0, 200),
    prior=st.floats(0, 1),
    weight=st.floats(0, 100),
)
def test_probabilities_equal_those_from_a_dict(observations, others, expected_size, prior, weight):
    table, observed = HashTable(expected_size), {}
    for context, outcome, count in observations * 2:
        table.observe(context, outcome, count)
        observed.setdefault(context, []).extend([outcome] * count)
    asked = [(context, outcome) for context, seen in observed.items() for outcome in {0, 1, *seen}]
    for context, outcome in asked + others:
        expected = smoothed(outcome, observed.get(context, []), prior, weight)
        assert table.probability(context, outcome, prior, weight) == pytest.approx(expected)


@given(first=st.integers(1, 2**62), step=st.sampled_from([1, 64, 2**32, 0x9E3779B97F4A7]), size=st.integers(40, 600))
def test_growing_loses_nothing_and_leaves_a_free_cell(first, step, size):
    table, keys = HashTable(), range(first, first + step * size, step)
    for number, context in enumerate(keys):
        assert table.probability(context, 0, 0.5, 0) == 0.5  # in a full table this search would never end
        table.observe(context, 0, 1)
        table.observe(context, 1, number + 1)
    found = [table.probability(context, 0, 0.5, 0) for context in keys]
    assert found == pytest.approx([1 / (number + 2) for number in range(size)])
