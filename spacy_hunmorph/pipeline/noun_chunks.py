"""Gives `doc.noun_chunks` to every language, from the relations of Universal Dependencies.

spaCy's own iterators do not serve for our trees. Those of English and German expect other relations, that of French
takes in commas, and that of Turkish fails on some sentences.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from spacy.tokens import Doc, Span, Token

Chunk = tuple[int, int, int]  # its start, its end and its label
Chunker = Callable[[Any], Iterator[Chunk]]

_NOMINALS = "NOUN", "PROPN", "PRON"
_INSIDE = {"det", "amod", "nummod", "compound", "flat", "clf", "goeswith", "nmod:poss"}  # as a noun's modifiers
_UNDER_MODIFIER = {"advmod", "fixed", "flat", "compound", "goeswith", "det", "nummod"}  # as in "a very old house"
_NO_PHRASE = {"fixed", "expl", "case", "mark", "goeswith"}


def ud_chunks(doclike: Doc | Span) -> Iterator[Chunk]:
    """Yields each noun, name or pronoun with the modifiers next to it, but with no adposition and no clause."""
    label, done = doclike.doc.vocab.strings.add("NP"), doclike[0].i if len(doclike) else 0
    heads = [token for token in doclike if token.pos_ in _NOMINALS and _relation(token) not in _NO_PHRASE]
    spans = sorted(map(_extent, heads), key=lambda span: (span[0], -span[1]))
    for start, end in spans:  # a phrase inside another, such as a possessor, is no chunk of its own
        if start >= done and end <= doclike[-1].i + 1:
            done = end
            yield start, end, label


def _relation(token: Token) -> str:
    return token.dep_.partition(":")[0]


def _extent(head: Token) -> tuple[int, int]:
    members, open_ = {head.i}, [head]
    while open_:
        parent = open_.pop()
        allowed = _INSIDE if parent.pos_ in _NOMINALS else _UNDER_MODIFIER
        found = [child for child in parent.children if child.dep_ in allowed or _relation(child) in allowed]
        # A possessor takes its marker along, as in "the dog's bone".
        found += [
            child for child in parent.rights if parent.dep_ == "nmod:poss" and child.dep_ == "case" and parent != head
        ]
        members.update(child.i for child in found if not child.is_space)
        open_ += found
    doc = head.doc

    def reach(step: int) -> int:
        """Only marks, whitespace and coordinated modifiers may stand between members, as in "a big, old house"."""
        last, edge = head.i, min(members) if step < 0 else max(members)
        for at in range(head.i + step, edge + step, step):
            if at in members:
                last = at
            elif not (doc[at].is_punct or doc[at].is_space or _is_under_modifier(doc[at], head, members)):
                break
        return last

    return reach(-1), reach(1) + 1


def _is_under_modifier(token: Token, head: Token, members: set[int]) -> bool:
    return any(above.i in members and above != head for above in token.ancestors)


class Advising(NamedTuple):
    """Finds chunks where a Doc has a tree, and otherwise says how to get a parser."""

    chunker: Chunker
    advice: str

    def __call__(self, doclike: Doc | Span) -> Iterator[Chunk]:
        if not doclike.doc.has_annotation("DEP"):
            raise ValueError(f"noun_chunks needs a dependency tree, and this Doc has none: {self.advice}")
        return self.chunker(doclike)
