"""`token._.hunmorph`. It is a getter, so Docs store nothing for it but the words of multiword tokens."""

from itertools import chain
from math import prod
from typing import Any, Protocol
from weakref import WeakValueDictionary, ref

from spacy.attrs import ORTH, SENT_START, SPACY
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

import purepos
from purepos import Alternative, Assessment, Tagger
from purepos.formats.surface import merged
from purepos.tokens import feature_values
from spacy_hunmorph.analyzer import Analysis, Analyzer
from spacy_hunmorph.analyzer.search.casing import in_case_of
from spacy_hunmorph.humor.compounds import Compounds
from spacy_hunmorph.humor.inflection import Features, Form, Inflector, parse_features
from spacy_hunmorph.pipeline import multiwords
from spacy_hunmorph.pipeline.codec import Codec, DocSentence
from spacy_hunmorph.pipeline.doc_notes import DocNotes

_REACH = 100  # tokens; comparing a whole Doc for each token would be quadratic
_SHORT_DOC = 300  # tokens; spaCy reads a whole Doc ten times as fast as a span
_SENTENCES_AT_ONCE = 16  # which share a call of the network


class Annotator(Protocol):
    """Says what the extension needs of the component that tagged a Doc."""

    vocab: Vocab

    @property
    def tagger(self) -> Tagger: ...
    @property
    def analyzer(self) -> Analyzer | None: ...
    @property
    def inflector(self) -> Inflector: ...
    @property
    def compounds(self) -> Compounds: ...
    @property
    def is_tolerant(self) -> bool: ...
    @property
    def standing_columns(self) -> list[int]: ...
    def codec_for(self, doc: Doc) -> Codec: ...
    def sentences_of(self, doc: Doc) -> list[DocSentence]: ...


annotators = DocNotes[Annotator]()  # the component that tagged each Doc
_assessments = DocNotes["_Assessments"]()
_components: "WeakValueDictionary[int, Annotator]" = WeakValueDictionary()


class _Assessments:
    """Holds a Doc's assessments. spaCy does not say when a Doc changes, so this keeps a copy of what they rest on."""

    def __init__(self, doc: Doc, component: Annotator) -> None:
        self._estimates = ref(component.tagger.estimates())
        self._columns = [ORTH, SPACY, SENT_START, *component.standing_columns]
        self._array: Any = doc.to_array(self._columns)
        self._bytes = self._array.tobytes() if len(doc) <= _SHORT_DOC else None
        self._sentences = sentences = component.sentences_of(doc)
        self._numbers = {position: at for at, sentence in enumerate(sentences) for position in sentence.positions}
        self._found: dict[bool, dict[int, list[Assessment]]] = {False: {}, True: {}}  # without and with alternatives
        self._evidence = component.tagger.estimates().evidence_of([sentence.words for sentence in sentences])

    def hold_at(self, token: Token, tagger: Tagger) -> bool:
        """Tells whether the model and the token's sentence are still the same."""
        doc: Any = token.doc  # spaCy's stubs lack a span's `to_array`
        if self._estimates() is not tagger.estimates() or len(doc) != len(self._array):
            return False
        if self._bytes is not None:
            return bool(doc.to_array(self._columns).tobytes() == self._bytes)
        number = self._numbers.get(at := token.i)
        positions = [at] if number is None else self._sentences[number].positions
        near = slice(max(positions[0], at - _REACH), min(positions[-1] + 2, at + _REACH))
        return bool(doc[near].to_array(self._columns).tobytes() == self._array[near].tobytes())

    def of(self, position: int, tagger: Tagger, alternatives: bool) -> list[Assessment]:
        """Returns an assessment for each word of the Token. The next few sentences are worked out with its own."""
        known = self._found[alternatives]
        if position not in known and position in self._numbers:
            first = self._numbers[position] // _SENTENCES_AT_ONCE * _SENTENCES_AT_ONCE
            positions, words = zip(*self._sentences[first : first + _SENTENCES_AT_ONCE], strict=True)
            assessed = tagger.estimates().assess(words, self._evidence, alternatives=alternatives)
            found: dict[int, list[Assessment]] = {}
            for at, assessment in zip(chain(*positions), chain(*assessed), strict=True):
                found.setdefault(at, []).append(assessment)
            known |= found
        return known.get(position, [])


def _agrees(word: purepos.Token, other: purepos.Token) -> bool:
    if word.upos and other.upos:
        return word.upos == other.upos and (
            None in (word.feats, other.feats) or feature_values(word.feats) == feature_values(other.feats)
        )
    return word.xpos in (None, other.xpos)


class TokenMorphology:
    """Tells what the dictionary and the tagger know of a token, beyond spaCy's own attributes."""

    def __init__(self, token: Token) -> None:
        self._token = token
        self._component = _component_of(token.doc)

    @property
    def analyses(self) -> list[Analysis]:
        """Returns every analysis that the dictionary has for the word, whatever its context."""
        analyzer = self._component.analyzer
        assessment = self._assessment() if self._component.is_tolerant else None
        word = assessment.token.form if assessment else self._token.text
        return analyzer.analyze(word) if analyzer else []

    @property
    def words(self) -> list[purepos.Token]:
        """Returns the annotated syntactic words of a token such as French "du", or else the token alone."""
        token = self._token
        noted = multiwords.noted_at(token)
        if noted is not None and noted.form == token.text:
            return list(noted.words)
        return [self._component.codec_for(token.doc).read_token(token)]

    @property
    def parts(self) -> list[str]:
        """Returns the lemmas of a compound's members, as ["mosó", "gép"] for "mosógépekben", or else the lemma."""
        return self._component.compounds.parts(self._token.lemma_ or self._token.text, self._token.pos_ or None)

    @property
    def known(self) -> bool:
        """Tells whether the dictionary has an analysis of the word."""
        return bool(self.analyses)

    @property
    def confidence(self) -> float:
        """Returns the probability that the token's part of speech and features are right."""
        if (assessment := self._assessment()) is None:
            return 1.0
        word = self._component.codec_for(self._token.doc).read_token(self._token)
        if word[2:] == assessment.token[2:] or _agrees(word, assessment.token):
            return assessment.confidence
        # The token or the model has changed since it was tagged.
        return sum(probability for token, probability in self.alternatives if _agrees(word, token))

    @property
    def alternatives(self) -> list[Alternative]:
        """Returns the tagger's choice and then its other candidates, each as a (token, probability) pair."""
        assessment = self._assessment(alternatives=True)
        return list(assessment.alternatives) if assessment else []

    def _assessment(self, alternatives: bool = False) -> Assessment | None:
        """Tagging does not pay for this: a sentence is decoded again when one of its tokens is first asked."""
        doc, tagger = self._token.doc, self._component.tagger
        known = _assessments.get(ref(doc))
        if known is None or not known.hold_at(self._token, tagger):
            known = _assessments.note(doc, _Assessments(doc, self._component))
        found = known.of(self._token.i, tagger, alternatives)
        if len(found) < 2:
            return found[0] if found else None
        whole = merged(self._token.text, [word.token for word in found])
        confidence = prod(word.confidence for word in found)
        return Assessment(whole, confidence, (Alternative(whole, confidence),))

    def inflect(self, features: Features = "", /, **more: object) -> Form | None:
        """Returns the word with these features changed, as in `inflect(Case="Ins")`, or None if it has no such form."""
        token, inflector = self._token, self._component.inflector
        asked = parse_features(features) | parse_features(more)
        forms = inflector.forms(token.lemma_ or token.text, token.pos_, asked, current=str(token.morph))
        return Form.of(in_case_of(token.text, forms[0]), forms[0].is_known) if forms else None

    def suggest(self) -> list[str]:
        """Returns the dictionary's corrections, the likeliest first. A word that it accepts has none."""
        analyzer, word = self._component.analyzer, self._token.text
        return analyzer.suggest(word) if analyzer and not analyzer.spell(word) else []


def register(component: Annotator) -> None:
    """Makes the extension known to spaCy, and the component known to Docs that come from elsewhere."""
    _components[id(component)] = component
    if not Token.has_extension("hunmorph"):
        Token.set_extension("hunmorph", getter=TokenMorphology)


def _component_of(doc: Doc) -> Annotator:
    """A Doc from a DocBin or a worker process is new to us: take the pipeline of its Vocab, or its language."""
    if (annotator := annotators.get(ref(doc))) is not None:
        return annotator
    alive = list(_components.values())[::-1]
    for component in [c for c in alive if c.vocab is doc.vocab] + [c for c in alive if c.vocab.lang == doc.lang_]:
        return component
    raise ValueError("token._.hunmorph needs a loaded pipeline with a hunmorph component in this Doc's language")
