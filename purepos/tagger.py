"""The tagger's public face.

`counting` turns sentences into `Counts`, which are all that is stored. The first prediction after a change
builds a `Model` from them, whose compiled parts are in `kernel`.
"""

import os
import threading
import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from purepos import storage
from purepos.constraints import Constraints, Given, form_of
from purepos.counting import count, sentence_mark, with_analyses
from purepos.counts import Counts
from purepos.errors import ModelError
from purepos.formats.text import replacing
from purepos.kernel.coded import CodedTagger
from purepos.kernel.lattice import Lattice
from purepos.model import Model
from purepos.nbest import best_paths
from purepos.options import Options, Tuning
from purepos.tokens import Analyzer, Sentence, Tag, Token, normalise


class _Estimates:
    """All that one state of the counts gives rise to, swapped as one so that no caller sees a mixture."""

    def __init__(self, counts: Counts, analyzer: Analyzer | None, options: Options, tuning: Tuning) -> None:
        self.model = Model(counts, analyzer, options, tuning)
        self.constraints = Constraints(self.model)
        self.revision = getattr(analyzer, "revision", None)

    def lattice(self, words: Sequence[Given]) -> Lattice:
        if isinstance(words, str):
            raise TypeError("give the tagger a list of words, not one string")
        forms = self.model.forms.of(words)
        return self.model.lattice(self.constraints.words(words) if forms is None else self.model.forms.words(forms))


class Tagger:
    """Chooses each word's tag and lemma with a hidden Markov model. Threads may share one."""

    _tuning = Tuning()

    def __init__(self, analyzer: Analyzer | None = None, *, options: Options | None = None) -> None:
        self._analyzer = analyzer
        self._options = options or Options()
        self._counts = Counts(self._options)
        self._lock = threading.RLock()
        self._built: _Estimates | None = None
        self._packed: bytes | None = None

    @property
    def analyzer(self) -> Analyzer | None:
        return self._analyzer

    @analyzer.setter
    def analyzer(self, analyzer: Analyzer | None) -> None:
        """Another analyzer has other features, so every learned word is analysed again."""
        with self._lock:
            counts = with_analyses(self._counts.without_analyses(), analyzer)
            self._analyzer = analyzer
            self._set_counts(counts)

    @property
    def options(self) -> Options:
        return self._options

    @options.setter
    def options(self, options: Options) -> None:
        with self._lock:
            if options == self._options:
                return
            self._check_counting(options)
            counts = self._counts if options.counting == self._options.counting else Counts(options)
            self._options = options
            self._set_counts(counts)

    @property
    def token_count(self) -> int:
        return int(self._counts.lexicon.counts.sum())

    @property
    def sentence_count(self) -> int:
        return int(self._counts.sentences.counts.sum())

    @property
    def tags(self) -> list[Tag]:
        """The (upos, xpos, feats) triples of the corpus."""
        counts = self._counts
        return sorted((counts.tags[number] for number in set(counts.lexicon.rows[:, 1].tolist())), key=repr)

    def learn(self, sentences: Iterable[Sentence]) -> None:
        """Add sentences to the counts. If one of them is at fault, none is added."""
        self._add(count(sentences, self._options), 1)

    def forget(self, sentences: Iterable[Sentence]) -> None:
        """Take learned sentences back out. If one of them was not learned, nothing changes."""
        self._add(count(sentences, self._options), -1)

    def merge(self, other: "Tagger") -> None:
        """Add the counts of another tagger, which must have the same dictionary or none."""
        if other.token_count:
            self._check_counting(other.options, always=True)
            self._add(other._counts, 1)

    def has_learned(self, sentence: Sentence) -> bool:
        return self._counts.has_sentence(sentence_mark(sentence))

    def has_seen(self, word: str) -> bool:
        return bool(self._seen_tags(word))

    def tag(self, words: Sequence[Given]) -> list[Token]:
        """Annotate one sentence. Where a word is a `Token`, its columns stand and constrain the rest."""
        estimates = self._estimates()
        return estimates.lattice(words).tokens(estimates.model.make_token)

    def nbest(self, words: Sequence[Given], n: int) -> list[tuple[list[Token], float]]:
        """The n likeliest annotations within the beam, each with the natural log of its probability."""
        estimates = self._estimates()
        lattice, make_token = estimates.lattice(words), estimates.model.make_token
        return [
            ([w.tokens[at] or make_token(w, at) for w, at in zip(lattice.words, path, strict=True)], score)
            for path, score in best_paths(lattice, n)
        ]

    def sentence_starts(self, words: Sequence[Given]) -> list[int]:
        """The positions after 0 at which a sentence seems to start, judging by the corpus's final marks."""
        forms = self._estimates().model.forms
        return forms.starts(forms.of([form_of(word) for word in words]) or [])

    def save(self, path: str | os.PathLike[str]) -> None:
        with replacing(path) as file:
            file.write(self.to_bytes())

    @classmethod
    def load(cls, path: str | os.PathLike[str], analyzer: Analyzer | None = None) -> "Tagger":
        """The file holds no analyzer, so pass the one that the model was trained with."""
        tagger = cls.from_bytes(Path(path).read_bytes(), analyzer, name=os.fspath(path))
        if analyzer is None and len(tagger._counts.analyses):
            warnings.warn(f"{path} was trained with an analyzer, and is less accurate without it", stacklevel=2)
        return tagger

    def to_bytes(self) -> bytes:
        with self._lock:
            self._packed = self._packed or storage.pack(self._counts, self._options)
            return self._packed

    @classmethod
    def from_bytes(cls, data: bytes, analyzer: Analyzer | None = None, *, name: str = "the model") -> "Tagger":
        counts, options = storage.unpack(data, name)
        tagger = cls(analyzer, options=options)
        tagger._set_counts(counts)
        tagger._packed = data if tagger._counts is counts else None
        return tagger

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_bytes, (self.to_bytes(), self._analyzer)

    def _seen_tags(self, word: str) -> list[Tag]:
        model = self._estimates().model
        return [model.tagset.tags[number] for number in model.vocabulary.tags_of(normalise(word))]

    def _coded(self, last: CodedTagger | None, *translations: Callable[..., Any]) -> CodedTagger:
        """The fast path of the spaCy component: `last` again, unless the counts have changed since."""
        model = self._estimates().model
        return last if last is not None and last.model is model else CodedTagger(model, *translations)

    def _check_counting(self, options: Options, always: bool = False) -> None:
        if options.counting != self._options.counting and (always or self.token_count):
            raise ValueError(
                "the counts were made with other options: (tag_order, emission_order, cut_prefixes, min_stem) "
                f"is {self._options.counting} in the model, not {options.counting}"
            )

    def _add(self, counts: Counts, sign: int) -> None:
        if len(counts.lexicon):
            with self._lock:
                self._set_counts(self._counts.plus(counts, sign))

    def _set_counts(self, counts: Counts) -> None:
        self._counts = with_analyses(counts, self._analyzer)
        self._built = self._packed = None

    def _estimates(self) -> _Estimates:
        built = self._built
        if built is not None and built.revision != getattr(self._analyzer, "revision", None):
            built = self._built = None
        if built is None:
            with self._lock:
                if not len(self._counts.lexicon):
                    raise ModelError("the tagger has learned nothing yet; train it or call learn() first")
                built = self._built or _Estimates(self._counts, self._analyzer, self._options, self._tuning)
                self._built = built
        return built
