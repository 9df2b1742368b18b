"""Finds where an <s>, a <w> or a <pc> may stand by TEI's content models, and in how many pieces.

A new element takes in the elements that it covers and may hold, as in <w><hi>A</hi>lma</w>. It goes inside any other,
so "<persName>Péter</persName>t" is a word in two pieces.
"""

from bisect import bisect_right
from collections.abc import Iterator
from operator import attrgetter

from spacy_hunmorph.documents.xml_paragraphs import Leaf, Node
from spacy_hunmorph.documents.xml_roles import EDITS, MILESTONES, STYLES, is_indented, names

_MAY_HOLD = {
    "w": EDITS | STYLES | MILESTONES | names("br figure incident kinesic pause pc q seg shift space vocal wbr"),
    "pc": (EDITS - {"app"}) | {"c", "g"},
}
# These may stand in running text, but are no phrases: TEI's model.inter, and the parts of openers and of references.
_NOT_IN_SENTENCES = names("""actor argument author availability bibl biblScope byline camera citedRange dateline def
    desc distributor docAuthor docDate edition editor eg egXML epigraph etym extent form funder gram gramGrp label
    listChange listNym listObject listRelation meeting move msIdentifier orth principal pron publisher pubPlace
    relatedItem respStmt role roleDesc salute sense series signed sound sponsor stage tech textLang usg view""")
# These hold only letters, only certain elements, or only the phrases of a header.
_WITHOUT_WORDS = names("""address age am att c catDesc cit classCode code collection creation depth desc dim dimensions
    ex figDesc funder g geo gi height ident idno institution language langKnown locus locusGrp m measureGrp meeting
    msName offset pc postBox postCode principal repository resp respStmt ruby series sex sponsor tag val w width""")

Stretch = tuple[Node | Leaf, Node | Leaf]  # the first and the last of some siblings


def stretches(name: str, node: Node, start: int, end: int, is_tei: bool) -> Iterator[Stretch]:
    """Yields the pieces of a new element around this part of the paragraph's text. It has none where none is valid."""
    first = last = bisect_right(node.children, start, key=attrgetter("last"))
    while last < len(node.children) and node.children[last].first < end:
        last += 1
    children, is_open = node.children[first:last], _holds_words(node, is_tei)
    is_alone = sum(child.first < child.last for child in children) == 1
    held: list[Node | Leaf] = []
    for child in children:
        if is_open and (isinstance(child, Leaf) or _is_taken_in(name, child, start, end, is_alone, is_tei)):
            held += [child] * (child.first < child.last)
            continue
        if held:
            yield held[0], held[-1]
        held = []
        if isinstance(child, Node):
            yield from stretches(name, child, start, end, is_tei)
    if held:
        yield held[0], held[-1]


def _holds_words(node: Node, is_tei: bool) -> bool:
    return not (is_indented(node.element) or (node.element.name in _WITHOUT_WORDS and is_tei))


def _is_taken_in(name: str, node: Node, start: int, end: int, is_alone: bool, is_tei: bool) -> bool:
    """An element that has all the text stays outside, as in <hi><w>alma</w></hi>, if it may hold a word."""
    if not (node.is_whole and start <= node.first and node.last <= end):
        return False
    has_letters = any(isinstance(child, Leaf) for child in node.children)
    if is_alone and node.first < node.last and (_holds_words(node, is_tei) or not has_letters):
        return False
    return node.element.name not in _NOT_IN_SENTENCES if name == "s" else _fits_in(name, node)


def _fits_in(name: str, node: Node) -> bool:
    inner = (child for child in node.children if isinstance(child, Node))
    return node.element.name in _MAY_HOLD[name] and not node.is_padded and all(_fits_in(name, own) for own in inner)
