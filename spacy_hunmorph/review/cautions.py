"""Words the warnings about labels that are valid but new. The editor, the search and bulk changes all give these."""

from collections.abc import Iterable
from difflib import get_close_matches

from purepos.tokens import Tag, Token, feature_values
from spacy_hunmorph.review import universal
from spacy_hunmorph.review.inventory import Inventory, filled, with_value
from spacy_hunmorph.review.notation import SOME_FEATURE, Term


def about_tag(tag: Tag, known: Inventory) -> str:
    """Says what is new about a whole tag. The text is empty for a tag that the corpus has had."""
    upos, xpos, feats = tag = filled(tag)
    pieces = [("upos", upos or ""), *feature_values(feats).items()]
    if (warning := about_terms(map(Term._make, pieces), known)) or not known.tags or tag in known.tags:
        return warning
    if not upos and known.upos:
        return "This tag has no UPOS, which the others have."
    if xpos and xpos not in known.xpos:
        return about_terms([Term("xpos", xpos)], known)
    if not any((other[0], other[2]) == (upos, feats) for other in known.tags):
        return f"The corpus has never had {upos or xpos} with just these features."
    return f"The corpus has never had the XPOS {xpos} with this UPOS and FEATS." if xpos else ""


def about_terms(terms: Iterable[Term], known: Inventory) -> str:
    """Says which of the terms the corpus has never had, alone or with their UPOS."""
    given = [term for term in terms if term.name and term.value]
    features = [term for term in given if term.name not in (*Token._fields, SOME_FEATURE)]
    if warning := next(filter(None, (_about_feature(*term, known) for term in features)), ""):
        return warning
    for name, value in given if known.tags else ():
        if name in ("upos", "xpos") and value not in getattr(known, name):
            return f"The corpus has never had the {name.upper()} {value}."
        if name == "upos":
            menu = known.menus[value]
            if new := ["=".join(term) for term in features if term.name not in with_value(menu, term.value)]:
                return f"The corpus has never had {value} with {' or '.join(new)}."
    return ""


def about_spaces(form: str, lemma: str | None, is_seen: bool = False) -> str:
    """Warns of a space in a token or its lemma. `is_seen` tells that the model's own corpus has the token."""
    is_spaced = len(form.split()) > 1
    if (is_spaced and is_seen) or not (is_spaced or len((lemma or "").split()) > 1):
        return ""
    what = f"The token “{form}”" if is_spaced else f"The lemma “{lemma}”"
    return f"{what} holds a space, which UD's validator allows only in the words that it lists for a language."


def _about_feature(name: str, value: str, known: Inventory) -> str:
    """A corpus with no features yet is held against Universal Dependencies."""
    menu, listed = (known.values, name) if known.values else (universal.FEATURES, name.partition("[")[0])
    values = {part for whole in menu.get(listed, ()) for part in whole.split(",")}
    if values.issuperset(value.split(",")):
        return ""
    warning = f"The corpus has never had {name}={value}"
    if values:
        return f"{warning}. The known values are {', '.join(sorted(values))}."
    near = name not in universal.FEATURES and get_close_matches(name, menu, 1, 0.7)
    return f"{warning} (did you mean {near[0]}={value}?)." if near else f"{warning}."
