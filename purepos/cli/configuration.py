"""Reads PurePos's XML configuration."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from xml.etree import ElementTree

from purepos.formats.text import read_lines
from purepos.tokens import Token

Mapping = tuple[re.Pattern[str], str]


@dataclass
class Configuration:
    """A configuration holds what the file says. The defaults apply when there is no file."""

    tag_mappings: list[Mapping] = field(default_factory=list)
    lemma_mappings: list[Mapping] = field(default_factory=list)
    guessed_marker: str = ""
    suffix_weight: float | None = None

    def with_mapped_lemmas(self, sentence: Iterable[Token]) -> list[Token]:
        """Returns a sentence of the corpus with its lemmas mapped for learning."""
        return [token._replace(lemma=token.lemma and self._mapped(token.lemma)) for token in sentence]

    def _mapped(self, lemma: str) -> str:
        for pattern, template in self.lemma_mappings:
            lemma = pattern.sub(template, lemma) or lemma
        return lemma


def read_configuration(path: Path) -> Configuration:
    """Reads the file, in the encoding that it declares."""
    declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", path.read_bytes()[:200])
    encoding = declared[1].decode() if declared and not declared[1].upper().startswith(b"UTF") else None
    try:
        root = ElementTree.fromstring("\n".join(read_lines(path, encoding)).strip())
        if root.tag != "config":
            raise ValueError(f"the root element is <{root.tag}>, not <config>")
        weight = (root.findtext("suffix_model_weight") or "").strip()
        return Configuration(
            [_mapping(element) for element in root.iter("tag_mapping")],
            [_mapping(element) for element in root.iter("lemma_mapping")],
            (root.findtext("guessed_marker") or "").strip(),
            float(weight) if weight else None,
        )
    except (ElementTree.ParseError, ValueError) as error:
        raise ValueError(f"{path}: {error}") from None


def _mapping(element: ElementTree.Element) -> Mapping:
    """Translates a mapping from Java's notation, in which a group is $1 and a named one is (?<name>...)."""
    pattern, template = element.get("pattern"), element.get("to")
    if pattern is None or template is None:
        raise ValueError(f"<{element.tag}> needs the attributes pattern and to")

    def translated(match: re.Match[str]) -> str:
        return rf"\g<{match[2] or match[3]}>" if match[1] is None else match[1].replace("\\", r"\\")

    template = re.sub(r"\\(.)|\$(\d)|\$\{(\w+)\}", translated, template)
    try:
        compiled = re.compile(re.sub(r"\(\?<(?=\w)", "(?P<", pattern))
        compiled.sub(template, "")
    except (re.error, IndexError) as error:
        raise ValueError(f"cannot use the <{element.tag}> with the pattern {pattern!r}: {error}") from None
    return compiled, template
