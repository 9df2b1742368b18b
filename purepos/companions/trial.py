"""Finds out what a change to a model does on text like its corpus's. Counts are incremental, so that is cheap."""

from collections.abc import Callable, Sequence
from copy import copy
from typing import TypeVar

from purepos.counts.from_sentences import as_counted
from purepos.tagger import Tagger
from purepos.tokens import Token, as_written, normalise, tag_of

MOST_TRIED_TOKENS = 30_000
_FEW_TOKENS = 4  # that any change may turn right or wrong
_PARTS, _RUN = 5, 10  # of a corpus, and sentences that stay together

Sentence = TypeVar("Sentence", bound=Sequence[Token])
Sentences = Sequence[Sequence[Token]]
Scores = dict[str, float]  # per cent, of "UPOS", "tags" and "lemmas"


class Trial:
    """The HMM of a tagger, with gold sentences that it has not learned.

    Those are the development split. Without one, parts of the corpus itself are forgotten and scored in turn.
    """

    def __init__(self, tagger: Tagger, corpus: Sentences, dev: Sentences) -> None:
        plain = copy(tagger)
        plain.rescore = False
        self._rounds = [(plain, evenly(dev, MOST_TRIED_TOKENS))] if dev else []
        size = -(-len(corpus) // _PARTS)
        for start in range(0, len(corpus) if not dev and len(corpus) >= _PARTS else 0, size):
            if sum(len(sentence) for _, gold in self._rounds for sentence in gold) < MOST_TRIED_TOKENS:
                (rest := copy(plain)).forget(part := corpus[start : start + size])
                self._rounds.append((rest, evenly(part, MOST_TRIED_TOKENS)))
        self.start = self._scores()
        self.chance = 100 * _FEW_TOKENS / max(1, sum(len(own) for _, gold in self._rounds for own in gold))  # in points

    def gains(self) -> Scores:
        """Returns the points that all the changes so far have gained."""
        return {measure: score - self.start[measure] for measure, score in self._scores().items()}

    def after(self, change: Callable[[Tagger], object]) -> "Trial":
        """Returns the trial of taggers that have been changed so, and leaves this one as it is."""
        twin = copy(self)
        twin._rounds = [(copy(tagger), gold) for tagger, gold in self._rounds]
        for tagger, _ in twin._rounds:
            change(tagger)
        return twin

    def _scores(self) -> Scores:
        right, total = dict.fromkeys(("UPOS", "tags", "lemmas"), 0), 0
        for tagger, gold in self._rounds:
            tagger.estimates().prepare([token.form for sentence in gold for token in sentence])
            for sentence in gold:
                for token, found in zip(sentence, tagger.tag([own.form for own in sentence]), strict=True):
                    right["UPOS"] += token.upos == found.upos
                    right["tags"] += as_written(as_counted(token).tag) == tag_of(found)
                    right["lemmas"] += normalise(token.lemma or "") in ("", found.lemma)
                total += len(sentence)
        return {measure: 100 * count / max(1, total) for measure, count in right.items()}


def evenly(sentences: Sequence[Sentence], most_tokens: int) -> list[Sentence]:
    """Returns about so many tokens at most, in runs of sentences from all over a corpus."""
    share = most_tokens / max(1, sum(map(len, sentences)))
    return [sentence for at, sentence in enumerate(sentences) if at // _RUN * share % 1 < share]
