"""Moves annotation between spaCy's Docs and the tagger's tokens, a whole array at a time."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise, starmap
from typing import Any, NamedTuple, cast
from uuid import uuid4

import numpy as np
from numpy.typing import NDArray
from spacy.attrs import LEMMA, MORPH, ORTH, POS, TAG
from spacy.parts_of_speech import IDS, NAMES
from spacy.tokens import Doc
from spacy.vocab import Vocab

from purepos import Tagger, Token
from purepos.decode.coded_tagger import CodedTagger
from purepos.decode.constraints import Given
from purepos.formats.surface import merged
from purepos.model.form import Column
from purepos.tokens import feature_pairs, has_annotation, sorted_features, tag_of
from spacy_hunmorph.pipeline import multiwords
from spacy_hunmorph.pipeline.layout import Layout

ATTRIBUTES = {"lemma": LEMMA, "pos": POS, "tag": TAG, "morph": MORPH}  # in the order of a token's columns
CACHE_SIZE = 100_000
_COLUMNS = list(ATTRIBUTES.values())

Array = NDArray[np.uint64]
Standardise = Callable[[list[str]], list[str]]


class Settings(NamedTuple):
    """Says what the component does to a Doc."""

    attributes: Sequence[str]
    overwrite: bool
    kept: Sequence[str]  # the attributes that stay as the Doc has them, and so constrain the rest

    @classmethod
    def of(cls, attributes: Sequence[str], overwrite: bool) -> "Settings":
        """Returns the settings that follow from the component's."""
        return cls(attributes, overwrite, [name for name in ATTRIBUTES if not (overwrite and name in attributes)])


class DocSentence(NamedTuple):
    """Holds one sentence of a Doc."""

    positions: list[int]  # of its words in the Doc; those of a multiword Token share one
    words: Sequence[Given]  # as they are put to the tagger


class Codec:
    """Translates between the tagger's tokens and the hashes of one Vocab.

    A string that was first met in a memory zone goes when the zone closes, whoever asks for it to last. So the hashes
    of tags are remembered only until a zone opens or closes, and those of lemmas only outside zones.
    """

    def __init__(self, vocab: Vocab) -> None:
        self.vocab: Any = vocab  # spaCy's stubs do not know of memory zones
        self._tag_codes = lru_cache(CACHE_SIZE)(self._encode_tag)
        self._keep_feature = lru_cache(CACHE_SIZE)(self._add_feature)
        self._token = lru_cache(CACHE_SIZE)(self._decode)
        self._coded: CodedTagger | None = None
        self._zone_mark: str | None = None

    def _follow_zone(self) -> None:
        """spaCy does not tell one zone from the next, so leave a string in each, which goes with it."""
        is_inside = self.vocab.in_memory_zone
        if is_inside if self._zone_mark is None else self._zone_mark not in self.vocab.strings:
            self._zone_mark = f"hunmorph zone {uuid4()}" if is_inside else None
            self.vocab.strings.add(self._zone_mark or "")
            self._tag_codes.cache_clear()
            self._keep_feature.cache_clear()
            if self._coded is not None:
                self._coded.forget_tags()

    def read(self, layout: Layout, attributes: Sequence[str] = tuple(ATTRIBUTES)) -> list[Token]:
        """Returns the words with what the Doc has of the given attributes."""
        array: Any = layout.doc.to_array([ORTH, *ATTRIBUTES.values()])
        array[:, 1:] *= np.array([name in attributes for name in ATTRIBUTES], np.uint64)
        rows = array if layout.positions is None else array[layout.positions]
        rows[:, 0] = layout.orths
        tokens = list(starmap(self._token, rows.tolist()))
        for at, token in layout.merged.items():
            for position, (form, *cells) in enumerate(token.words, at):
                kept = (cell if name in attributes else None for name, cell in zip(ATTRIBUTES, cells, strict=True))
                tokens[position] = Token._make([form, *kept])
        return tokens

    def read_token(self, token: Any) -> Token:
        """Returns one spaCy token with all its annotation."""
        return self._token(token.orth, token.lemma, token.pos, token.tag, token.morph.key if token.has_morph() else 0)

    def read_gold(self, layout: Layout) -> list[list[Token]]:
        """Returns a Doc's sentences, or one if it has no boundaries, with two habits of `spacy convert` undone."""
        doc, tokens, spans = layout.doc, self.read(layout), layout.sentences()
        if doc.has_annotation(MORPH):  # it leaves the features unset where a word has none
            tokens = [token._replace(feats="") if token.upos and token.feats is None else token for token in tokens]
        if tokens and all(token.dep_ == "_" for token in doc):  # given no trees, it makes each word a sentence
            stops = (at for at, token in enumerate(tokens[:-1], 1) if not token.form.strip(".!?…"))
            spans = pairwise([0, *stops, len(tokens)])
        return [tokens[start:end] for start, end in spans]

    def sentences(
        self, layout: Layout, tagger: Tagger, standing: Sequence[str], standardise: Standardise | None
    ) -> list[DocSentence]:
        """Returns the Doc's sentences. What it has of the `standing` attributes constrains their words."""
        tokens, sentences = self.read(layout, standing), list[DocSentence]()
        positions = list(range(len(tokens))) if layout.positions is None else layout.positions.tolist()
        for start, end in layout.sentences(tagger.sentence_starts([t.form for t in tokens], layout.spaces.tolist())):
            forms = [token.form for token in tokens[start:end]]
            pairs = zip(tokens[start:end], standardise(forms) if standardise else forms, strict=True)
            words = [token._replace(form=form) if has_annotation(token) else form for token, form in pairs]
            sentences.append(DocSentence(positions[start:end], words))
        return sentences

    def annotate(
        self, layouts: Sequence[Layout], tagger: Tagger, settings: Settings, standardise: Standardise | None
    ) -> None:
        """Tags Docs and sets their attributes. The boundaries that they lack are filled in only in the layouts."""
        if (is_in_zone := self.vocab.in_memory_zone) or self._zone_mark:
            self._follow_zone()
        coded, texts = self._coded_tagger(tagger), []
        for layout in layouts:
            given = self._standing(layout, settings.kept) if settings.kept else None
            texts.append((self._respelled(layout, coded, standardise) if standardise else layout.rows, given))
        arrays: Any = coded.tag(texts, not is_in_zone)
        for at, layout in enumerate(layouts):
            array = arrays[at] if layout.positions is None else self._by_token(layout, arrays[at])
            if settings.kept or coded.has_gaps or layout.merged:
                self._write_around(layout.doc, array, settings)
            else:
                layout.doc.from_array(_COLUMNS, array)

    def _standing(self, layout: Layout, kept: Sequence[str]) -> list[Token] | None:
        standing = [name for name in kept if layout.doc.has_annotation(ATTRIBUTES[name])]
        return self.read(layout, standing) if standing else None

    def _respelled(self, layout: Layout, coded: CodedTagger, standardise: Standardise) -> Array:
        """Returns the layout's rows with the standard spellings. A word that changes gets that spelling as its norm."""
        doc, words = layout.doc, coded.texts(layout.rows)
        rows: Array = layout.rows.copy()
        for start, end in layout.sentences():
            if (standard := standardise(words[start:end])) == words[start:end]:
                continue
            for at, word in enumerate(standard, start):
                if word != words[at]:
                    rows[at, Column.CODE] = self.vocab.strings.add(word)
                    doc[at if layout.positions is None else int(layout.positions[at])].norm_ = word.lower()
        return rows

    def _coded_tagger(self, tagger: Tagger) -> CodedTagger:
        """Returns the last coded tagger again, unless the model has changed since."""
        coded, estimates = self._coded, tagger.estimates()
        if coded is None or coded.estimates is not estimates:
            strings = self.vocab.strings
            coded = self._coded = CodedTagger(estimates, strings.__getitem__, strings.add, self._tag_codes)
        return coded

    def codes(self, token: Token) -> tuple[int, ...]:
        """Returns a token's lemma and tag, as a Doc holds them."""
        return self.vocab.strings.add(token.lemma or token.form), *self._tag_codes(*tag_of(token))

    def _by_token(self, layout: Layout, words: Array) -> Array:
        """Returns a row for each Token of the Doc, from one for each word."""
        assert layout.positions is not None
        doc = layout.doc
        array = np.empty((len(doc), len(ATTRIBUTES)), np.uint64)
        array[:, 0] = doc.to_array(ORTH)
        array[:, 1:] = np.array(self._tag_codes("SPACE", "_SP", ""), np.uint64)
        array[layout.positions] = words
        for at, (form, parts) in layout.merged.items():
            position, span = int(layout.positions[at]), slice(at, at + len(parts))
            parts = list(starmap(self._token, np.column_stack([layout.orths[span], words[span]]).tolist()))
            multiwords.note(doc, doc[position].idx, multiwords.Multiword(form, parts))
            array[position] = np.array(self.codes(merged(form, parts)), np.uint64)
        return array

    def _write_around(self, doc: Doc, array: Array, settings: Settings) -> None:
        """Sets the attributes but for what must stay in the Doc. A zero would clear what is there."""
        columns = [ATTRIBUTES[name] for name in settings.attributes]
        if len(columns) < len(ATTRIBUTES):
            array = array[:, [list(ATTRIBUTES).index(name) for name in settings.attributes]]
        if not settings.overwrite or np.count_nonzero(array) < array.size:
            old = doc.to_array(columns).reshape(array.shape)
            array = np.where(array == 0 if settings.overwrite else old != 0, old, array)
        doc.from_array(columns, cast(Any, array))

    def _encode_tag(self, upos: str | None, xpos: str | None, feats: str | None) -> tuple[int, int, int]:
        # Like `spacy convert`, let UPOS stand in for a missing XPOS.
        fine = self.vocab.strings.add(xpos or upos or "", allow_transient=False)
        return IDS.get(upos or "", 0), fine, 0 if feats is None else self._encode_features(feats)

    def _encode_features(self, feats: str) -> int:
        """spaCy keeps an analysis past the zone that took its strings away, and does not add them again."""
        morphology, strings = self.vocab.morphology, self.vocab.strings
        key = int(morphology.add(feats or "_"))
        if key not in strings:
            strings.add(morphology.normalize_features(feats or "_"), allow_transient=False)
        for feature in feature_pairs(feats):
            self._keep_feature(feature)
        return key

    def _add_feature(self, feature: str) -> None:
        name, _, values = feature.partition("=")
        for text in name, *(f"{name}={value}" for value in values.split(",")):
            self.vocab.strings.add(text, allow_transient=False)

    def _decode(self, *row: int) -> Token:
        form, lemma, _, xpos, feats = (self.vocab.strings[key] or None for key in row)
        upos = NAMES[row[2]] or None
        lemma = None if lemma == "_" != form else lemma  # `spacy convert` keeps CoNLL-U's blank
        feats = feats and sorted_features(feats)
        return Token(form or "", lemma, upos, None if xpos == upos else xpos, feats)
