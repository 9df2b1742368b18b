"""Measures accuracy against a gold corpus by column and by kind of word, and lists the commonest confusions."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from purepos.evaluation.raw_text import universal_features
from purepos.formats.classic import single_tag
from purepos.tagger import Tagger
from purepos.tokens import Sentence, Token, as_token, distinct_features, normalise

GROUPS = ("tokens", "seen", "unseen", "unknown", "sentences")


class _Verdicts(NamedTuple):
    """Each field tells whether a token or a sentence is right by one measure. None means that there is no gold."""

    upos: bool | None
    xpos: bool | None
    feats: bool | None
    ufeats: bool | None  # only the features that UD's scorer compares
    upos_feats: bool | None
    lemma: bool | None
    all: bool | None


def evaluate(tagger: Tagger, gold: Iterable[Sentence], confusions: int = 10) -> dict[str, Any]:
    """Returns percentages on gold tokens, as plain data. An "unknown" word is unseen, and the analyzer lacks it."""
    analyzer = tagger.analyzer
    tags = tagger.tags
    unlearned: dict[str, Any] = {
        name: None for at, name in enumerate(Token._fields[2:]) if all(tag[at] is None for tag in tags)
    }

    @lru_cache(maxsize=1 << 17)
    def groups_of(word: str) -> tuple[str, ...]:
        if tagger.has_seen(word):
            return "tokens", "seen"
        is_unknown = analyzer is not None and not list(analyzer(normalise(word)))
        return ("tokens", "unseen", "unknown") if is_unknown else ("tokens", "unseen")

    totals: Counter[tuple[str, _Verdicts]] = Counter()
    tag_errors: Counter[tuple[str, str]] = Counter()
    lemma_errors: Counter[tuple[str, str]] = Counter()
    for sentence in gold:
        if not (expected := [_comparable(as_token(item))._replace(**unlearned) for item in sentence]):
            continue
        rows = []
        for right, found in zip(expected, tagger.tag([token.form for token in expected]), strict=True):
            rows.append(verdicts := _verdicts(right, found))
            for group in groups_of(right.form):
                totals[group, verdicts] += 1
            if False in (verdicts.upos, verdicts.xpos, verdicts.feats):
                by_ud = False in (verdicts.upos, verdicts.feats)
                tag_errors[_label(right, by_ud), _label(found, by_ud)] += 1
            if verdicts.lemma is False:
                lemma_errors[right.lemma or "", found.lemma or ""] += 1
        totals["sentences", _Verdicts._make(map(_together, zip(*rows, strict=True)))] += 1

    if not totals:
        raise ValueError("the gold corpus has no sentences")
    report: dict[str, Any] = {group: _percentages(totals, group) for group in GROUPS}
    if report["tokens"]["all"] is None:
        raise ValueError("the gold corpus has none of the columns that the model has learned")
    report["confusions"] = {
        kind: [{"gold": pair[0], "found": pair[1], "count": count} for pair, count in errors.most_common(confusions)]
        for kind, errors in (("tags", tag_errors), ("lemmas", lemma_errors))
    }
    return report


def _comparable(token: Token) -> Token:
    feats = token.feats and distinct_features(token.feats) if token.feats or token.upos or token.xpos else None
    return token._replace(lemma=token.lemma and normalise(token.lemma), feats=feats)


def _verdicts(right: Token, found: Token) -> _Verdicts:
    lemma, upos, xpos, feats = (
        None if wanted is None else wanted == (given or "") for wanted, given in zip(right[1:], found[1:], strict=True)
    )
    upos_feats = None if upos is None or feats is None else upos and feats
    ufeats = feats if feats is not False else universal_features(right.feats) == universal_features(found.feats)
    return _Verdicts(upos, xpos, feats, ufeats, upos_feats, lemma, _together((upos, xpos, feats, lemma)))


def _together(verdicts: Iterable[bool | None]) -> bool | None:
    return min((verdict for verdict in verdicts if verdict is not None), default=None)


def _label(token: Token, by_ud: bool) -> str:
    return single_tag(token._replace(xpos=None) if by_ud else token)


def _percentages(totals: Counter[tuple[str, _Verdicts]], group: str) -> dict[str, float | None]:
    rows = [(verdicts, count) for (name, verdicts), count in totals.items() if name == group]
    result: dict[str, float | None] = {"count": sum(count for _, count in rows)}
    for at, measure in enumerate(_Verdicts._fields):
        judged = sum(count for verdicts, count in rows if verdicts[at] is not None)
        right = sum(count for verdicts, count in rows if verdicts[at])
        result[measure] = round(100 * right / judged, 3) if judged else None
    return result
