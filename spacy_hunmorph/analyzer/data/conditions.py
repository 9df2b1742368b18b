"""An affix rule's condition, such as "[^aeiou]y", and applying a rule to a form.

A rule fits a form whose edge has its strip and meets its condition. The suffix rule with the strip "y", the text "ies"
and the condition "[^aeiou]y" fits "city" and makes "cities". It does not fit "day".
"""

import re
from functools import lru_cache

from spacy_hunmorph.analyzer.data.grammar import PATTERN, Affix
from spacy_hunmorph.analyzer.data.patterns import holds

_LETTER_CLASS = re.compile(r"\[(\^?)([^\]]*)\]?|(.)", re.DOTALL)


@lru_cache(maxsize=8192)
def letter_classes(condition: str) -> tuple[tuple[bool, str], ...]:
    """For each letter of the condition, whether its class is negated and the letters that it lists."""
    if condition == ".":
        return ()
    return tuple(
        (True, "") if single == "." else (bool(negated), single or letters)
        for negated, letters, single in _LETTER_CLASS.findall(condition)
    )


def fits(affix: Affix, form: str) -> bool:
    """Whether the rule's strip and condition match at its edge of the form."""
    if not (form.startswith if affix.is_prefix else form.endswith)(affix.strip):
        return False
    if affix.condition.startswith(PATTERN):
        return holds(affix.condition[1:], affix.is_prefix, form)
    if len(form) < len(classes := letter_classes(affix.condition)):
        return False
    edge = form if affix.is_prefix else form[len(form) - len(classes) :]
    return all((letter in letters) != negated for letter, (negated, letters) in zip(edge, classes, strict=False))


def attach(affix: Affix, form: str) -> str:
    """The form with the rule applied. The caller has made sure that it fits."""
    if affix.is_prefix:
        return affix.append + form[len(affix.strip) :]
    return form[: len(form) - len(affix.strip)] + affix.append
