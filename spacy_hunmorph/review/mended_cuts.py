"""Remembers where a reviewer has cut otherwise than a tokenizer of rules, and cuts the same tokens so from then on."""

from itertools import accumulate

from purepos.formats.record import Record
from purepos.formats.surface import surface_tokens
from spacy_hunmorph.review import recutting
from spacy_hunmorph.review.recutting import Cut

Given = tuple[tuple[str, bool], ...]  # a run of the tokenizer's tokens, each with whether a space follows it in the run


class MendedCuts:
    """What the reviewer did last with a run of tokens stands."""

    def __init__(self) -> None:
        self._mended: dict[str, dict[Given, list[Cut]]] = {}  # by the first token

    def learn(self, found: list[Record], right: Record) -> None:
        """Remembers how the right sentence differs from `found`, which is the tokenizer's cut of the same text."""
        given = [(token.form, token.has_space) for record in found for token in surface_tokens(record)]
        for at in range(len(given)):
            if run := self._run_at(given, at):
                del self._mended[given[at][0]][run]
        cuts = recutting.cuts_of(right)
        theirs, ours = _ends([form for form, _ in given]), _ends([form for form, _ in cuts])
        start = mended_start = 0
        for end in sorted(theirs.keys() & ours.keys()):
            run, mended = _closed(given[start : theirs[end]]), cuts[mended_start : ours[end]]
            if mended != [(form, [form]) for form, _ in run]:
                self._mended.setdefault(run[0][0], {})[run] = mended
            start, mended_start = theirs[end], ours[end]

    def applied(self, record: Record) -> Record:
        """Returns a sentence of the tokenizer's with the remembered cuts."""
        given = [(token.form, token.has_space) for token in surface_tokens(record)]
        old, new, at = recutting.cuts_of(record), list[Cut](), 0
        while at < len(given):
            run = self._run_at(given, at)
            new += self._mended[given[at][0]][run] if run else [old[at]]
            at += len(run) or 1
        return recutting.recut(record, new)

    def _run_at(self, given: list[tuple[str, bool]], at: int) -> Given:
        runs = (run for run in self._mended.get(given[at][0], ()) if run == _closed(given[at : at + len(run)]))
        return max(runs, key=len, default=())


def differences(found: list[Record], right: Record) -> int:
    """Counts the tokens that only one of the two cuts has, and the sentence ends that are too many."""
    both = [[cut for record in records for cut in recutting.cuts_of(record)] for records in (found, [right])]
    theirs, ours = ({(end, *cuts[at - 1][1]) for end, at in _ends([form for form, _ in cuts]).items()} for cuts in both)
    return len(theirs ^ ours) + len(found) - 1


def _ends(forms: list[str]) -> dict[int, int]:
    """Maps the number of letters up to the end of each token to the number of tokens up to there."""
    return {end: at for at, end in enumerate(accumulate(len("".join(form.split())) for form in forms), 1)}


def _closed(run: list[tuple[str, bool]]) -> Given:
    return *run[:-1], (run[-1][0], False)
