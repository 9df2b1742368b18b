"""Pre-annotates sentences, with notes in MISC through which a file remembers what was only proposed."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import itemgetter

from purepos.formats.conllu import extended_columns, rows_of
from purepos.formats.record import Record
from purepos.spellings.characters import Alphabet
from purepos.tagger import Tagger
from purepos.tokens import Alternative, Assessment, Token, has_annotation, normalise, overlaid, tag_of
from spacy_hunmorph.review.notes import mark_of, notes_of, replace_notes

NOTES = ("Confidence", "Alternatives", "Proposal", "Settled")


def propose(tagger: Tagger, words: Sequence[str | Token], *, alternatives: bool = True) -> list[Assessment]:
    """Works as `Tagger.assess`, but a tagger that knows nothing yet offers lemmas, and a new tag borrows nothing."""
    return propose_text(tagger, [words], alternatives=alternatives)[0]


def propose_text(
    tagger: Tagger, sentences: Sequence[Sequence[str | Token]], *, alternatives: bool = True
) -> list[list[Assessment]]:
    """Does what `propose` does, for the sentences of one text."""
    if not tagger.token_count:
        return [[_blank(tagger, word) for word in words] for words in sentences]
    closed = [[_closed(tagger, word) for word in words] for words in sentences]
    return tagger.estimates().assess(closed, alternatives=alternatives)


def retagged(
    tagger: Tagger,
    text: Sequence[Record],
    keep: bool,
    noted: bool,
    standardise: Callable[[list[str]], list[str]] | None = None,
) -> list[Record]:
    """Tags the sentences again. Notes that they have are renewed, or a changed proposal would pass for a correction."""
    if standardise:
        forms = [standardise(record.words) for record in text]
        found = retagged(tagger, list(map(_respelled, text, forms)), keep, noted)
        return [
            new if spelled == old.words else _respelled(replace(new, rows=_with_forms_of(old, new)), old.words, spelled)
            for old, new, spelled in zip(text, found, forms, strict=True)
        ]
    sentences = [settled(record) if keep else record.words for record in text]
    if noted or any(map(_has_notes, text)):
        return list(map(_with_notes, text, sentences, propose_text(tagger, sentences)))
    closed = [[_closed(tagger, word) for word in words] for words in sentences] if keep else sentences
    return list(map(Record.annotated, text, tagger.tag_text(closed)))


def _has_notes(record: Record) -> bool:
    if "MISC" not in record.columns:
        return False
    notes = "|".join(map(itemgetter(record.columns.index("MISC")), record.rows))
    return "Proposal=" in notes or "Settled=" in notes


def _respelled(record: Record, forms: list[str], standard: list[str] | None = None) -> Record:
    """Gives the sentence these forms, and notes each `standard` spelling where Universal Dependencies has it."""
    record = replace(record, tokens=[token._replace(form=form) for token, form in zip(record, forms, strict=True)])
    if standard is None:
        return record
    pairs = zip(forms, standard, strict=True)
    notes = [[f"CorrectForm={correct.replace('|', '%7C')}"] * (correct != form) for form, correct in pairs]
    return renoted(record, notes, ("CorrectForm",))


def _with_forms_of(written: Record, found: Record) -> list[list[str]]:
    columns = extended_columns(found)
    if found.columns != columns:
        return found.rows
    pairs = zip(rows_of(written, columns), rows_of(found, columns), strict=True)
    return [[*old[:2], *new[2:]] for old, new in pairs]


def _closed(tagger: Tagger, word: str | Token) -> str | Token:
    if isinstance(word, str) or tagger.estimates().model.tagset.matching(tag_of(word)):
        return word
    return Token(word.form, word.lemma, *(cell or "" for cell in tag_of(word)))


def are_listed(tagger: Tagger, words: Sequence[str]) -> list[bool]:
    """Tells for each word of a sentence whether the user's lexicon limits its readings."""
    if tagger.fixes and tagger.token_count:
        return tagger.estimates().are_listed(words)
    return [bool(_listed(tagger, word)) for word in words]


def _listed(tagger: Tagger, word: str) -> list[Token]:
    """Returns a word's rows, for a tagger that knows nothing yet."""
    rows = tagger.fixes.of_form(normalise(word), True, Alphabet()) if tagger.fixes else []
    return [Token(word, lemma or word, upos, None, feats) for _, lemma, upos, feats in rows]


def _blank(tagger: Tagger, word: str | Token) -> Assessment:
    given = Token(word) if isinstance(word, str) else word
    analyses = tagger.analyzer(normalise(given.form)) if tagger.analyzer else ()
    readings = _listed(tagger, given.form) or [Token(given.form, lemma) for lemma, _ in analyses]
    tokens = dict.fromkeys(overlaid(reading, given) for reading in readings)
    ranked = list(tokens) or [overlaid(Token(given.form, given.form), given)]
    sureness = float(any(tag_of(given)))
    return Assessment(ranked[0], sureness, tuple(Alternative(token, sureness) for token in ranked))


def settled(record: Record) -> list[str | Token]:
    """Returns each token that has annotation other than an untouched proposal, and the bare word of any other."""
    return [
        token if has_annotation(token) and (note.get("Proposal") != mark_of(token) or "Settled" in note) else token.form
        for token, note in zip(record, record.annotations(), strict=True)
    ]


def labelled(record: Record, tokens: Sequence[Token]) -> Record:
    """Returns the sentence with a reviewer's labels and no notes. Nothing of its earlier annotation shows through."""
    for token in tokens:
        if not any(cell and cell.strip(" _") for cell in (token.upos, token.xpos)):
            raise ValueError(f"{token.form!r} has no tag yet")
    return renoted(replace(record, tokens=[Token._make(cell or "" for cell in token) for token in tokens]))


def _with_notes(record: Record, given: Sequence[str | Token], found: Sequence[Assessment]) -> Record:
    """Returns the sentence with new annotation, and with each token marked as proposed or as settled."""
    record = record.annotated([word.token for word in found])
    return renoted(record, notes_of(record.tokens, given, found))


def renoted(record: Record, notes: Sequence[Sequence[str]] = (), names: Sequence[str] = NOTES) -> Record:
    """Puts these notes, or none, in place of the sentence's earlier ones. Whatever else MISC holds stays."""
    columns = extended_columns(record)
    replace_notes(rows := rows_of(record, columns), notes, names)
    return Record(record.tokens, record.comments, rows, columns, record.markup)
