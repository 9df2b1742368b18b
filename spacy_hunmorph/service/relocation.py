"""Finds joined and split sentences again in a pool that has been edited, so that they keep their ends."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

HEAD = 6  # letters by which a sentence is looked up
SURE = 40  # letters; so long a match is no accident, wherever it ends

Found = tuple[int, str]  # a sentence's start in the text, and its letters


def relocated(text: str, ends: Sequence[int], moved: Collection[str], missing: Collection[str]) -> Iterator[Found]:
    """Yields where the `moved` sentences are in a file's letters, whose own sentences meet at the `ends`.

    Moved sentences count only if they fill whole sentences of the file, so that "Yes." does not cut "Yes. I do."
    And one of them must be `missing`, which means that the pool does not have it as a sentence already.
    """
    by_head, boundaries, reached = defaultdict[str, list[str]](list), set(ends), 0
    for letters in sorted(moved, key=len, reverse=True):
        by_head[letters[:HEAD]].append(letters)
    for start in ends:
        run = _run(text, start, boundaries, by_head) if start >= reached else []
        if any(letters in missing for _, letters in run):
            yield from run
            reached = run[-1][0] + len(run[-1][1])


def _run(text: str, start: int, boundaries: set[int], by_head: dict[str, list[str]]) -> list[Found]:
    """Returns moved sentences that follow each other from `start` to a boundary, or none."""
    runs, waiting = {start: list[Found]()}, [start]  # the runs are kept by where they end
    while waiting:
        at = waiting.pop()
        for letters in (own for size in range(HEAD, 0, -1) for own in by_head.get(text[at : at + size], ())):
            if (end := at + len(letters)) not in runs and text.startswith(letters, at):
                runs[end] = [*runs[at], (at, letters)]
                if end in boundaries:
                    return runs[end]
                waiting.append(end)
    return runs[max(runs)] if max(runs) - start >= SURE else []
