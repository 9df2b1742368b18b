"""`token._.hunmorph`. It is a getter, so Docs store nothing for it and serialise as they always do."""

from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary, WeakValueDictionary

from spacy.tokens import Doc, Token

from spacy_hunmorph.analyzer import Analysis

if TYPE_CHECKING:
    from spacy_hunmorph.component import Hunmorph

_annotators: "WeakKeyDictionary[Doc, Hunmorph]" = WeakKeyDictionary()
_components: "WeakValueDictionary[int, Hunmorph]" = WeakValueDictionary()


class TokenMorphology:
    """What the dictionary and the tagger know of a token, beyond spaCy's own attributes."""

    def __init__(self, token: Token) -> None:
        self._token = token
        self._component = _component_of(token.doc)

    @property
    def analyses(self) -> list[Analysis]:
        """Every analysis that the dictionary has for the word, whatever its context."""
        analyzer = self._component.analyzer
        return analyzer.analyze(self._token.text.replace("\xad", "")) if analyzer else []

    @property
    def known(self) -> bool:
        """Whether the dictionary has an analysis."""
        return bool(self.analyses)

    def suggest(self) -> list[str]:
        """The dictionary's corrections, the likeliest first; none for a word that it accepts."""
        analyzer, word = self._component.analyzer, self._token.text
        return analyzer.suggest(word) if analyzer and not analyzer.spell(word) else []


def register(component: "Hunmorph") -> None:
    _components[id(component)] = component
    if not Token.has_extension("hunmorph"):
        Token.set_extension("hunmorph", getter=TokenMorphology)


def note_annotator(doc: Doc, component: "Hunmorph") -> None:
    _annotators[doc] = component


def _component_of(doc: Doc) -> "Hunmorph":
    """A Doc from a DocBin or a worker process is new to us: take the pipeline of its Vocab, or its language."""
    if (annotator := _annotators.get(doc)) is not None:
        return annotator
    alive = list(_components.values())[::-1]
    for component in [c for c in alive if c.vocab is doc.vocab] + [c for c in alive if c.vocab.lang == doc.lang_]:
        return component
    raise ValueError("token._.hunmorph needs a loaded pipeline with a hunmorph component in this Doc's language")
