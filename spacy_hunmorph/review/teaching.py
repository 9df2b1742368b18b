"""Keeps a model in step with a corpus under review: the model that the work started from, with the corpus on top."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from copy import copy

from purepos.decode.corrections import Answer, Corrections, Reviewed, Smoothing
from purepos.tagger import Tagger
from purepos.tokens import Token, is_annotated, tag_of
from spacy_hunmorph.review.selection import identity

Corpus = Iterable[Sequence[Token]]
Labelled = tuple[Token, ...]


class Pupil:
    """`tagger` is the base with the corpus's counts and its corrections. It is replaced whole, and never changed."""

    def __init__(self, base: Tagger, corpus: Corpus = (), former: Corpus = (), smoothing: Smoothing | None = None):
        """`former` has what the corpus once had, since the base may have learned an earlier state of it."""
        tags = base.tags
        self._lacks_features = bool(tags) and all(feats is None for *_, feats in tags)
        present, past = self._sentences(corpus), self._sentences(former)
        self.base = self.tagger = _before_review(base, {*present, *past})
        self._corrections, self._texts = Corrections(smoothing), Counter[str]()
        self._shared = defaultdict[str, set[Labelled]](set)  # by text, what both the base and the corpus have had
        self._forgotten: set[Labelled] = set()
        for tokens in filter(self.base.has_learned, past):
            self._shared[_text(tokens)].add(tokens)
        self.change((), present)

    def change(self, removed: Corpus, added: Corpus) -> None:
        """Takes sentences out and in. The result is that of starting again from the corpus as it is now."""
        tagger, touched = copy(self.tagger), set[str]()
        for sign, change, corpus in (-1, tagger.forget, removed), (1, tagger.learn, added):
            if not (reviewed := list(map(self._reviewed, self._sentences(corpus)))):
                continue
            self._corrections = self._corrections.plus(reviewed, sign)
            change(sentence.tokens for sentence in reviewed if sentence.is_counted)
            for tokens, _, is_counted, _ in reviewed:
                touched.add(text := _text(tokens))
                self._texts[text] += sign
                if not is_counted:
                    self._shared[text].add(tuple(tokens))
        # The base forgets a sentence of its own for as long as the corpus has that text with other labels.
        shared = {tokens for text in touched for tokens in self._shared.get(text, ())}
        present = (tokens for tokens in shared if self._texts[_text(tokens)])
        relabelled = {tokens for tokens in present if self._corrections.is_counted(tokens) is None}
        if shared:
            tagger.learn(self._forgotten & (shared - relabelled))
            tagger.forget(relabelled - self._forgotten)
            self._forgotten = (self._forgotten - shared) | relabelled
        tagger.corrections = (*self.base.corrections, *[self._corrections] * bool(self._corrections))
        if tagger.token_count:
            tagger.estimates()  # now, so that nobody who tags has to wait for them
        self.tagger = tagger

    def doubting(self, sentence: Sequence[Token]) -> Tagger:
        """Returns a tagger for a second opinion on a sentence of the corpus, which `tagger` would only repeat."""
        tagger, reviewed = copy(self.tagger), map(self._reviewed, self._sentences([sentence]))
        tagger.corrections = (*self.base.corrections, self._corrections.plus(reviewed, -1))
        return tagger

    def _reviewed(self, tokens: Labelled) -> Reviewed:
        base, words = self.base, [token.form for token in tokens]
        if not base.token_count:
            return Reviewed(tokens, (), True)
        pairs = zip(base.tag(words), tokens, strict=True)
        answers = [Answer(answer, self._is_firm(answer, label)) for answer, label in pairs]
        marks = {at for at, word in enumerate(words) if base.estimates().mark(word)}
        return Reviewed(tokens, answers, not base.has_learned(tokens), marks)

    def _is_firm(self, answer: Token, label: Token) -> bool:
        """Tells whether the base's corpus never labels a word so. A slip in context, or a wrong guess, tells little."""
        if _agrees(answer[1:], label[1:]):
            return False
        estimates = self.base.estimates()
        if not (seen := estimates.seen_tags(label.form)):
            return not estimates.model.tagset.matching(tag_of(label))
        return _agrees(tag_of(answer), tag_of(label)) or not any(_agrees(tag, tag_of(label)) for tag in seen)

    def _sentences(self, corpus: Corpus) -> list[Labelled]:
        """A file cannot tell "no features" from "not annotated", so the base decides."""
        if self._lacks_features:
            corpus = ([token._replace(feats=token.feats or None) for token in tokens] for tokens in corpus)
        return [tuple(tokens) for tokens in corpus if is_annotated(tokens)]


def _text(tokens: Sequence[Token]) -> str:
    return identity(token.form for token in tokens)


def _agrees(cells: Sequence[str | None], labels: Sequence[str | None]) -> bool:
    return all(label is None or label == (cell or "") for cell, label in zip(cells, labels, strict=True))


def _before_review(model: Tagger, sentences: set[Labelled]) -> Tagger:
    """Returns the model without its newest corrections, if most of those are of these sentences."""
    if not model.corrections:
        return model
    *earlier, newest = model.corrections
    found = {tokens: is_counted for tokens in sentences if (is_counted := newest.is_counted(tokens)) is not None}
    if 2 * len(found) <= len(newest):
        return model
    base = copy(model)
    base.corrections = tuple(earlier)
    base.forget(tokens for tokens, is_counted in found.items() if is_counted and model.has_learned(tokens))
    return base
