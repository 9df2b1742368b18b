"""An analysis that is a row of allomorphs."""

from spacy_hunmorph.analyzer.data.fields import Field
from spacy_hunmorph.analyzer.engines.allomorphs.lexicon import PREFIX, STEM, Allomorph
from spacy_hunmorph.analyzer.engines.allomorphs.unification import Morphs, Parse
from spacy_hunmorph.analyzer.results.analysis import Member, Step
from spacy_hunmorph.analyzer.results.signatures import Candidate
from spacy_hunmorph.analyzer.results.tagged import TaggedAnalysis, TagText, tag_signature


class AllomorphAnalysis(TaggedAnalysis):
    """The analysis of one parse."""

    __slots__ = ("_parse",)

    def __init__(self, parse: Parse) -> None:
        self._parse = parse

    @property
    def word(self) -> str:
        return "".join(map(_text, self._parse))

    @property
    def stem(self) -> str:
        prefixes, stem, suffixes = _parts(self._parse[-1])
        text = stem.kept or stem.lemma
        for at, suffix in enumerate(suffixes):
            text = text if suffix.kept is None else stem.text + _text(suffixes[:at]) + suffix.kept
        return self._front + "".join(prefix.kept or "" for prefix in prefixes) + text

    @property
    def root(self) -> str:
        return self._front + self.tag_text.lemma

    @property
    def members(self) -> tuple[Member, ...]:
        return tuple(map(_member, self._parse))

    def __str__(self) -> str:
        return "+".join("".join(m.lemma * m.shows_lemma + m.tag for m in morphs) for morphs in self._parse)

    @property
    def _front(self) -> str:
        return "".join(map(_text, self._parse[:-1]))

    @property
    def tag_text(self) -> TagText:
        prefixes, stem, suffixes = _parts(self._parse[-1])
        return TagText("".join(p.tag for p in prefixes), stem.lemma, "".join(m.tag for m in (stem, *suffixes)))

    def _morph_tag(self, fields: tuple[Field, ...]) -> str:
        return fields[-1][1] if fields else ""

    def candidates(self) -> list[Candidate]:
        """The lemmas that a corpus might give this word, each with its signature."""
        prefixes, stem, suffixes = _parts(self._parse[-1])
        tags = [morph.tag for morph in (stem, *suffixes)]
        signature = tag_signature(_text(prefixes), tags if any(tags) else [_text(suffixes)], len(self._parse) > 1)
        with_prefix = self._front + _text(prefixes) + stem.lemma, ("with prefix", *signature)
        root = self.root, ("root", *signature)
        return [(self.stem, signature), *[with_prefix] * bool(prefixes), *[root] * (self.root != self.stem)]


def _text(morphs: Morphs) -> str:
    return "".join(morph.text for morph in morphs)


def _parts(morphs: Morphs) -> tuple[Morphs, Allomorph, Morphs]:
    at = next(at for at, morph in enumerate(morphs) if morph.kind == STEM)
    return morphs[:at], morphs[at], morphs[at + 1 :]


def _member(morphs: Morphs) -> Member:
    prefixes, stem, suffixes = _parts(morphs)
    text, steps = stem.text, []
    for morph in (morph for morph in (*suffixes, *reversed(prefixes)) if morph.text or morph.tag):
        kind, key = ("prefix", "ip") if morph.kind == PREFIX else ("suffix", "is")
        text = morph.text + text if morph.kind == PREFIX else text + morph.text
        steps.append(Step(kind, "", "", morph.text, ((key, morph.tag),) * bool(morph.tag), text))
    return Member(text, stem.text, (("st", stem.lemma), ("po", stem.tag)), tuple(steps))
