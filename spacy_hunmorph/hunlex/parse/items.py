"""An item is what merged rules add up to: an entry or an affix of the output."""

from typing import NamedTuple

from spacy_hunmorph.hunlex.parse.operations import NOTHING, Affixing, Form, combine
from spacy_hunmorph.hunlex.parse.structures import Structure


class Notes(NamedTuple):
    """What an item inherits from every rule in it."""

    heads: frozenset[str] = frozenset()  # compound classes
    is_guess: bool = False
    structure: Structure = Structure()

    def then(self, later: "Notes") -> "Notes":
        return Notes(self.heads | later.heads, self.is_guess or later.is_guess, self.structure.then(later.structure))


NO_NOTES = Notes()


class Item(NamedTuple):
    """A stem or an operation, with the tag of all the rules that are merged in it."""

    form: Form
    tag: str = ""
    lemma: str = ""  # of a stem
    kept: Form | None = None  # the form as of the last morph that a stemmer keeps
    notes: Notes = NO_NOTES
    # Where each further morph starts, in the stem or suffix and in the tag. None if that is not wanted.
    cuts: tuple[tuple[int, int], ...] | None = None


def joined(item: Item, later: Item, delimiter: str, tag_first: bool = False) -> Item | None:
    """The item with a later one merged into it, or None where the later one's pattern fails."""
    assert not isinstance(later.form, str)
    if (form := combine(item.form, later.form)) is None:
        return None
    tag = later.tag + delimiter + item.tag if tag_first else item.tag + delimiter + later.tag
    kept, cuts = item.kept, item.cuts
    if later.kept is not None:
        assert not isinstance(later.kept, str)
        # A kept prefix does not keep the suffixes that came before it.
        is_prefix = isinstance(later.kept, Affixing) and later.kept.suffix is None
        kept = combine((kept or item.lemma or NOTHING) if is_prefix else item.form, later.kept) or kept
    if cuts is not None and later.form != NOTHING:
        cuts = _cuts(item, later, form, tag, tag_first)
    return Item(
        form, tag, item.lemma, kept, item.notes if later.notes is NO_NOTES else item.notes.then(later.notes), cuts
    )


def _cuts(item: Item, later: Item, form: Form, tag: str, tag_first: bool) -> tuple[tuple[int, int], ...]:
    added, front = _suffix_text(later.form), 0
    if isinstance(form, str) and isinstance(later.form, Affixing) and later.form.prefix:
        front = len(later.form.prefix.text) - later.form.prefix.clip
    start, tag_start = len(_suffix_text(form)) - len(added), len(tag) - len(later.tag)
    shift = len(tag) - len(item.tag) if tag_first else 0
    own = [(max(0, min(at + front, start)), tag_at + shift) for at, tag_at in item.cuts or ()]
    new = [(0, 0), *(later.cuts or ())] if added and not tag_first else []
    return (*own, *((start + at, tag_start + tag_at) for at, tag_at in new))


def _suffix_text(form: Form) -> str:
    if isinstance(form, Affixing):
        return form.suffix.text if form.suffix else ""
    return form if isinstance(form, str) else ""
