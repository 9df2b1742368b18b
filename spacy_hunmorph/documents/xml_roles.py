"""What an element does to the text around it.

Most elements need no list: one is inline where it stands in running text, as a name in a sentence does, and otherwise
it is a paragraph of its own, as a record's field is. A name that other vocabularies use for prose, such as <formula> or
<script>, hides its text only in TEI or in XHTML.
"""

from enum import Enum, auto

from spacy_hunmorph.documents.xml_tree import Element, Tree


class Role(Enum):
    """The part that an element plays in its paragraph."""

    DOCUMENT = auto()
    BLOCK = auto()
    SENTENCE = auto()
    INLINE = auto()
    ASIDE = auto()  # it is read after the paragraph, so that it cuts no sentence
    LEFT_OUT = auto()


def names(text: str) -> frozenset[str]:
    """Returns the names of a list that has spaces between them."""
    return frozenset(text.split())


# An editor's marks on letters, which is TEI's model.pPart.edit with the readings of an apparatus.
EDITS = names("""abbr add am app choice corr damage del ex expan handShift lem mod orig rdg rdgGrp redo reg restore
    retrace secl sic subst supplied surplus unclear undo""")
STYLES = names("b big c em emphasis font g hi i m mark rhyme small span strong sub sup")
MILESTONES = names("addSpan anchor caesura cb damageSpan delSpan fw gap gb index lb milestone note pb")
WITHIN_WORDS = EDITS | STYLES | MILESTONES | names("bookmark emph ins ptr rb rp rt ruby wbr")
LINE_BREAKS, SPACES = names("br lb line-break"), names("figure space tab")

_DOCUMENTS = names("TEI TEI.2 doc document")
_BLOCKS = names("""ab article aside biblFull biblStruct blockquote body caption castList cell center dd details div dl
    dt entry fieldset figcaption floatingText footer h1 h2 h3 h4 h5 h6 head header hr item l legend lg li list listBibl
    listEvent listOrg listPerson listPlace listWit main msDesc nav ol option p para pre row section sp speaker summary
    table tbody td tfoot th thead tr u ul""")
_PARAGRAPHS = names("ab h1 h2 h3 h4 h5 h6 l p para")  # these hold running text even if all of it is in other elements
_TEI_PARAGRAPHS = names("""byline cell dateline head hi item label note q quote said salute seg signed speaker stage
    title titlePart trailer""")
_HTML_PARAGRAPHS = names("a blockquote caption dd div dt figcaption li td th") | STYLES
_NOTES = names("endnote fn footnote note noteGrp")
_INSERTS = names("figure incident index kinesic vocal")  # with text of its own, such a one is no insert of TEI's
_LEFT_OUT = names("fw rp rt standOff teiHeader")
_LEFT_OUT_OF_TEI = names("binaryObject del facsimile formula listApp wit witDetail")
_LEFT_OUT_OF_HTML = names("del head script style template")
_READINGS = {"app": names("lem rdg"), "rdgGrp": names("lem rdg"), "choice": names("abbr corr expan orig reg sic")}
_PASSED_OVER = names("abbr am orig sic")


class Roles:
    """The roles of the elements of one file."""

    def __init__(self, tree: Tree) -> None:
        self._tree, self._is_tei, self._is_html = tree, tree.survey.is_tei, tree.root.name == "html"
        self._paragraphs, self._left_out = _PARAGRAPHS, _LEFT_OUT
        if self._is_tei:
            self._paragraphs, self._left_out = _PARAGRAPHS | _TEI_PARAGRAPHS, _LEFT_OUT | _LEFT_OUT_OF_TEI
        elif self._is_html:
            self._paragraphs, self._left_out = _PARAGRAPHS | _HTML_PARAGRAPHS, _LEFT_OUT | _LEFT_OUT_OF_HTML

    def holds_running_text(self, block: Element) -> bool:
        """Tells a paragraph from a record, whose children are its fields."""
        return block.has_text or block.name in self._paragraphs

    def of(self, element: Element, in_running_text: bool) -> Role:
        """Returns the element's role where it stands."""
        name = element.name
        if name in self._left_out or (name == "del" and in_running_text):
            return Role.LEFT_OUT
        if name in ("gap", "space", "math", "svg") and not element.has_text and (in_running_text or self._is_tei):
            return Role.LEFT_OUT  # what a gap holds is a description of it
        if name in _DOCUMENTS and (element.attributes or not in_running_text):
            return Role.DOCUMENT
        if name in ("s", "u") and self._is_html:  # there they strike through and underline
            return Role.INLINE
        if name in _BLOCKS:
            return Role.BLOCK
        if name == "s" and not element.is_empty:
            return Role.SENTENCE
        if not in_running_text:
            return Role.BLOCK
        is_insert = (name in _INSERTS and not element.has_text) or (name == "desc" and self._is_tei)
        return Role.ASIDE if is_insert or name in _NOTES else Role.INLINE

    def rejected_readings(self, element: Element) -> set[Element]:
        """Returns all readings of a <choice> or an <app> but one: the lemma, the corrected one, or else the first."""
        if element.has_text or element.name not in _READINGS:
            return set()
        if not self._is_tei and self._tree.survey.names.isdisjoint(_READINGS[element.name]):
            return set()
        children = self._tree.finished(element).children
        readings = [child for child in children if isinstance(child, Element) and child.name not in MILESTONES]
        return set(sorted(readings, key=_rank)[1:])


def is_indented(element: Element) -> bool:
    """Tells whether the whitespace between the element's children is only layout, as TEI says of <choice>."""
    return not element.has_text and (element.name in _READINGS or element.name == "subst")


def _rank(reading: Element) -> tuple[bool, bool]:
    is_lemma = reading.name == "lem" or (reading.name == "rdgGrp" and reading.find("lem") is not None)
    return not is_lemma, reading.name in _PASSED_OVER
