"""Generation from a lexicon of allomorphs: the morphs with the wanted tags, joined where they unify."""

from collections import defaultdict
from collections.abc import Iterator

from spacy_hunmorph.analyzer.engines.allomorphs.lexicon import PREFIX, WHOLE, Allomorph
from spacy_hunmorph.analyzer.engines.allomorphs.unification import AllomorphIndex
from spacy_hunmorph.analyzer.modes.tag_generation import Analyze, PartialForm, TagGenerator
from spacy_hunmorph.analyzer.results.tagged import TagText

Edges = tuple[int, int, int]  # the fronts of the first morph, and the classes and shapes of the last


class AllomorphGenerator(TagGenerator[Edges]):
    """Generates forms from allomorphs. What may follow a form is given by its `Edges`."""

    def __init__(self, analyze: Analyze, index: AllomorphIndex) -> None:
        super().__init__(analyze)
        self._index = index
        self._suffixes: defaultdict[int, list[Allomorph]] = defaultdict(list)  # by needed class
        self._prefixes: defaultdict[int, list[Allomorph]] = defaultdict(list)  # by link
        for by_class in index.suffixes.values():
            for needed, morphs in by_class.items():
                self._suffixes[needed] += morphs
        for morph in (
            morph for morphs in index.prefixes_and_stems.values() for morph in morphs if morph.kind == PREFIX
        ):
            self._prefixes[morph.link].append(morph)

    def _starts(self, lemma: str | None) -> Iterator[tuple[PartialForm, Edges]]:
        stems = self._index.stems
        for stem in (s for own in stems.values() for s in own) if lemma is None else stems.get(lemma, ()):
            partial = PartialForm(stem.text, TagText("", stem.lemma, stem.tag), False, stem.kept is not None, 0)
            yield self._ending_in(stem, stem.fronts, partial)

    def _steps(self, partial: PartialForm, state: Edges, wanted: TagText | None) -> Iterator[tuple[PartialForm, Edges]]:
        sets, (fronts, classes, shapes), (before, lemma, after) = self._index.sets, state, partial.tags
        for morph in (morph for needed in sorted(sets[classes]) for morph in self._suffixes.get(needed, ())):
            if morph.needed_shape not in sets[shapes] or (wanted and not wanted.after.startswith(after + morph.tag)):
                continue
            for prefix in self._prefixes[morph.link] if morph.link else [_NO_PREFIX._replace(fronts=fronts)]:
                if not morph.link or prefix.needed_shape in sets[fronts]:
                    tags = TagText(prefix.tag + before, lemma, after + morph.tag)
                    kept = partial.derivations + (morph.kept is not None) + (prefix.kept is not None)
                    longer = PartialForm(prefix.text + partial.form + morph.text, tags, False, kept, partial.depth + 1)
                    yield self._ending_in(morph, prefix.fronts, longer)

    def _ending_in(self, morph: Allomorph, fronts: int, partial: PartialForm) -> tuple[PartialForm, Edges]:
        is_word = self._index.may_end(morph) and WHOLE in self._index.sets[fronts]
        return partial._replace(is_word=is_word), (fronts, morph.classes, morph.shapes)


_NO_PREFIX = Allomorph(PREFIX, "", "")
