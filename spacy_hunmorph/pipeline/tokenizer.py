"""Gives spaCy's tokenizer interface to `spacy_hunmorph.segmenter`, which cuts text as the training corpus does."""

import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any, cast

from spacy.attrs import NORM, ORTH, SENT_START
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import registry

from purepos import Token
from purepos.formats.output import replacing
from spacy_hunmorph import models
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.pipeline import multiwords, tokenizer_file
from spacy_hunmorph.pipeline.bundle import AUTO, open_dictionary
from spacy_hunmorph.pipeline.docbin import records_of
from spacy_hunmorph.pipeline.host import Host
from spacy_hunmorph.pipeline.host_tokens import cut_by_us
from spacy_hunmorph.pipeline.norms import Norms, as_cases
from spacy_hunmorph.pipeline.quick_docs import boundaries, lay_out
from spacy_hunmorph.pipeline.training import TOKENIZER, whole_corpus
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter

# Those of spaCy's tokenizer, which works by rules.
_RULE_SETTINGS = {"prefix_search", "suffix_search", "infix_finditer", "token_match", "url_match", "faster_heuristics"}
_RULE_SETTINGS |= {"explain", "find_prefix", "find_suffix", "find_infix"}


@registry.tokenizers(TOKENIZER)
def make_tokenizer(base: str | None = AUTO) -> Callable[[Language], "Tokenizer"]:
    """Makes the tokenizer that a config names as hunmorph.Tokenizer.v1. docs/raw-text.md describes the setting."""
    return partial(Tokenizer, base=base)


class Tokenizer:
    """Makes a Doc of a text, with its sentences. Its dictionary is that of the pipeline's hunmorph component.

    Threads may share one: the segmenter is loaded on first use, by one thread, and only ever replaced whole.
    """

    def __init__(self, nlp: Language, base: str | None = AUTO) -> None:
        self.vocab = nlp.vocab
        self._host = Host(nlp)
        self._base = base
        self._stored: tokenizer_file.StoredTokenizer | None = None
        self._loaded: Segmenter | None = None
        self._loading = threading.Lock()
        self._exceptions, self._last_norms = nlp.Defaults.tokenizer_exceptions, cast(Norms | None, None)

    @property
    def segmenter(self) -> Segmenter:
        """Returns the segmenter that cuts the text, and loads it on first use."""
        if self._loaded is None:
            with self._loading:
                self._loaded = self._loaded or self.segmenter_with(self._analyzer)
        return self._loaded

    @segmenter.setter
    def segmenter(self, segmenter: Segmenter) -> None:
        self._loaded, self._stored = segmenter, None

    @property
    def _analyzer(self) -> Analyzer | None:
        return self._host.analyzer if self._stored or self._host.components else open_dictionary(AUTO, self.vocab.lang)

    def segmenter_with(self, analyzer: Analyzer | None) -> Segmenter:
        """Returns the segmenter without asking the component for its dictionary, which it may be loading."""
        if self._loaded or self._stored:
            return self._loaded or cast(tokenizer_file.StoredTokenizer, self._stored).segmenter(analyzer)
        bundled = models.LANGUAGE if self.vocab.lang == models.LANGUAGE else None
        return _starting_from(bundled if self._base == AUTO else self._base, analyzer)

    def __call__(self, text: str) -> Doc:
        """Cuts a text. The Doc's text is always the same again."""
        segmenter = self._loaded or self.segmenter
        found = segmenter.segment(text)
        words, spaces, starts = lay_out(text, *found)
        doc = Doc(self.vocab, words, spaces)
        if (norms := self._last_norms) is None or norms.cases is not segmenter.model.special_cases:
            norms = self._last_norms = Norms(self._exceptions, segmenter.model.special_cases)
        if not norms.orths.isdisjoint(words):
            norms.set_in(doc, words)
        for at, split in found.splits.items():
            if split.is_multiword:
                form = text[found.starts[at] : found.ends[at]]
                multiwords.note(doc, found.starts[at], multiwords.Multiword(form, list(map(Token, split.words))))
        if len(words) > 1 and self._host.leaves_sentences_to(self, doc):  # spaCy marks the first Token itself
            doc.from_array([SENT_START], cast(Any, boundaries(len(words), starts)))
        cut_by_us.note(doc, True)
        return doc

    def add_special_case(self, string: str, substrings: Iterable[Mapping[int | str, str]]) -> None:
        """Makes this string always give these tokens. Each has an ORTH and may have a NORM, as in spaCy."""
        self.rules = {**self.rules, string: list(map(dict, substrings))}

    @property
    def rules(self) -> dict[str, list[dict[int | str, str]]]:
        """Returns the special cases. They are saved with the tokenizer."""
        return {
            string: [{ORTH: orth} | ({NORM: norm} if norm else {}) for orth, norm in pieces]
            for string, pieces in self.segmenter.model.special_cases.items()
        }

    @rules.setter
    def rules(self, rules: Mapping[str, Iterable[Mapping[int | str, str]]] | None) -> None:
        self.segmenter = self.segmenter.with_special_cases(as_cases(rules or {}))

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(_refusal(name) if name in _RULE_SETTINGS else f"the learned tokenizer has no {name!r}")

    def __setattr__(self, name: str, value: Any) -> None:
        if name in _RULE_SETTINGS:
            raise AttributeError(_refusal(name))
        super().__setattr__(name, value)

    def pipe(self, texts: Iterable[str], batch_size: int = 1000) -> Iterator[Doc]:
        """Yields a Doc for each text."""
        return map(self, texts)

    def initialize(self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None) -> None:
        """Starts again from `base`, which for training is empty unless it was named, and learns the corpus's cuts.

        Examples that have no text, such as the one that a bare `nlp.initialize()` passes, change nothing.
        """
        before = self._loaded
        self._loaded = before or Segmenter()  # the reader calls this tokenizer, which need load nothing for that
        try:
            docs = (example.reference for example in whole_corpus(nlp, get_examples))
            runs = Sample(records_of(doc for doc in docs if not doc.has_unknown_spaces), is_text=True).runs
        finally:
            self._loaded = before
        if runs:
            analyzer = next((pipe.start_of_training()[0].analyzer for pipe in self._host.components), None)
            start = _starting_from(None if self._base == AUTO else self._base, analyzer).having_learned(runs)
            self.segmenter = start.with_special_cases(
                {**start.model.special_cases, **(before or start).model.special_cases}
            )

    def score(self, examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
        """Returns the scores of the tokens, under spaCy's names."""
        return dict(Scorer.score_tokenization(examples))

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Returns the bytes of the model with its dictionary."""
        return tokenizer_file.pack(self.segmenter)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "Tokenizer":
        """Replaces the model with one that `to_bytes` gave."""
        self._stored, self._loaded = tokenizer_file.unpack(data, "the tokenizer"), None
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Saves the model with its dictionary in one file, wholly or not at all."""
        data = self.to_bytes()
        with replacing(path) as file:
            file.write(data)

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "Tokenizer":
        """Replaces the model with one that `to_disk` saved."""
        self._stored, self._loaded = tokenizer_file.unpack(Path(path).read_bytes(), str(path)), None
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_loading"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _loading=threading.Lock())


def _refusal(name: str) -> str:
    return (
        f"the learned tokenizer has no {name}, since it does not cut by rules; use add_special_case(), "
        "or add the component to a pipeline that has spaCy's tokenizer"
    )


def install(nlp: Language, segmenter: Segmenter | None) -> None:
    """Gives a pipeline a learned tokenizer or, for None, the one that spaCy has for its language."""
    config = nlp.config
    if segmenter is not None:
        nlp.tokenizer = tokenizer = Tokenizer(nlp)
        tokenizer.segmenter = segmenter
        config["nlp"]["tokenizer"], config["initialize"]["tokenizer"] = {"@tokenizers": TOKENIZER, "base": AUTO}, {}
    elif isinstance(nlp.tokenizer, Tokenizer):
        usual = type(nlp).default_config
        try:
            nlp.tokenizer = registry.resolve({"make": usual["nlp"]["tokenizer"]})["make"](nlp)
        except ImportError as error:
            raise ValueError(f"cannot use spaCy's tokenizer for {nlp.lang!r}: {error}; --lang xx suits any") from None
        for section in ("nlp", "initialize"):
            config[section]["tokenizer"] = dict(usual[section]["tokenizer"])


def segmenter_in(nlp: Language) -> Segmenter | None:
    """Returns a pipeline's segmenter, if its tokenizer is a learned one."""
    return nlp.tokenizer.segmenter if isinstance(nlp.tokenizer, Tokenizer) else None


def _starting_from(base: str | None, analyzer: Analyzer | None) -> Segmenter:
    found = None if base is None else tokenizer_file.segmenter_of(base, analyzer)
    return found or Segmenter(None, analyzer)
