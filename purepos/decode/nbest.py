"""The n best paths through a lattice."""

from collections import defaultdict
from heapq import nlargest
from operator import itemgetter
from typing import TypeAlias

from purepos.decode.lattice import Lattice

# A score, the last candidate, and the path before it.
_Path: TypeAlias = "tuple[float, int, _Path | None]"


def best_paths(lattice: Lattice, n: int) -> list[tuple[list[int], float]]:
    """Each path's candidates and its log-probability given the words, the best first."""
    arriving = defaultdict(list)
    for start, end, candidate, weight in lattice.graph():
        arriving[end].append((start, candidate, weight))
    # A path among the n best overall is among the n best into each of its states.
    paths: dict[int, list[_Path]] = {0: [(0.0, 0, None)]}
    for state in sorted(arriving):
        longer = ((path[0] + weight, chosen, path) for at, chosen, weight in arriving[state] for path in paths[at])
        paths[state] = nlargest(n, longer, key=itemgetter(0))
    return [(_candidates(path), path[0]) for path in paths[max(paths)]]


def _candidates(path: _Path) -> list[int]:
    backwards = []
    while path[2] is not None:
        backwards.append(path[1])
        path = path[2]
    return backwards[:0:-1]  # the last step is into the end of the sentence
