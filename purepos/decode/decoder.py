"""Decodes a text: the HMM's search, and then the rescorer, which may draw on a prior model and have a second pass."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial

from purepos.decode.context import Kind, SentenceContext, TagTable, tag_arrays
from purepos.decode.features import FeatureExtractor
from purepos.decode.lattice import Lattice
from purepos.decode.network import Inputs
from purepos.decode.network_inputs import inputs
from purepos.decode.prior_counts import PriorCounts
from purepos.decode.rescorer import Rescorer, context_of
from purepos.decode.second_pass import SecondPass
from purepos.decode.text_evidence import TextEvidence
from purepos.decode.weights import UNIT, Translation, Weights
from purepos.model.model import Model
from purepos.model.tagset import broader_classes, parts_of
from purepos.model.word import Word
from purepos.options import Tuning
from purepos.support.letters import text_key
from purepos.support.table_cache import Arrays, TableCache
from purepos.tokens import Tag, feature_values, upos_and_feats

SECOND_PASS_TOKENS = 500  # at a time, so that its arrays stay in the processor's cache
# A lattice takes up to 5 KB a word, so a "sentence" such as a megabyte of "a-a-a" is decoded in pieces of this many.
LONGEST_LATTICE = 5000

Text = Sequence[list[Word]]
_Held = tuple[Lattice, SentenceContext | None, TextEvidence]  # with the prior's view of the sentence

_KINDS: dict[str, int] = {
    "NOUN": Kind.NOUN | Kind.NOMINAL,
    "PROPN": Kind.NOUN | Kind.NOMINAL,
    "PRON": Kind.NOMINAL,
    "DET": Kind.MODIFIER,
    "ADJ": Kind.MODIFIER,
    "ADP": Kind.ADPOSITION,
    "CCONJ": Kind.CONJUNCTION,
}


class Decoder:
    """A model with the features that a rescorer needs, and with its weights once they are fitted."""

    def __init__(
        self,
        model: Model,
        parts: Sequence[str],
        prior: "Decoder | None",
        translation: Translation,
        tuning: Tuning,
        source: "Decoder | TableCache",
        borrowed: Sequence[Tag] = (),
    ) -> None:
        """`source` is the decoder of an earlier state, with the same parts, or a cache."""
        self.model, self.prior = model, prior
        self._tuning, options = tuning, model.options
        # It runs the beam search over the words of one sentence.
        state_length = max(options.tag_order, options.emission_order - 1)
        self.lattice = partial(Lattice, model.transitions, model.emissions, state_length, options.beam)
        self._rescorer: Rescorer | None = None
        self._second_pass: SecondPass | None = None
        tags = model.tagset.tags
        if isinstance(source, Decoder) and source.model.tagset.tags is tags:
            self.tag_table: TagTable = source.tag_table
        else:
            cache = source if isinstance(source, TableCache) else TableCache()
            self.tag_table = TagTable(cache.arrays(f"parts{len(parts)}-{len(tags)}", partial(_tag_arrays, tags, parts)))
        ours, theirs = (model.tagset.used, prior.model.tagset.used) if prior else ({}, {})
        self._pairs = {(theirs[a], ours[b]): n for (a, b), n in translation.items() if a in theirs and b in ours}
        self.extractor: FeatureExtractor = FeatureExtractor(
            self.tag_table, model, prior.tag_table if prior else None, self._pairs
        )
        if prior:
            model.emissions.prior_counts_of = PriorCounts(model, prior.model, self._pairs, borrowed, tuning)

    @classmethod
    def fitted(
        cls,
        model: Model,
        weights: Weights | None,
        prior: "Decoder | None",
        tuning: Tuning,
        source: "Decoder | TableCache",
    ) -> "Decoder":
        """With these weights, or the HMM alone for None."""
        if weights is None:
            return cls(model, (), None, {}, tuning, source)
        decoder = cls(model, weights.parts, prior, weights.translation, tuning, source, weights.borrowed)
        decoder.use(weights)
        return decoder

    def use(self, weights: Weights) -> None:
        """Rescore with these weights from now on."""
        self._rescorer = Rescorer(
            self.extractor, weights.table, weights.dense_weights, weights.bits, UNIT, self._tuning
        )
        self._second_pass = SecondPass(weights.network, self.model, self._tuning) if weights.network else None

    def decode(self, words: list[Word]) -> Lattice:
        """Returns the lattice of a sentence by itself, with the final choice for each word."""
        return next(self.decode_texts([[words]], is_whole=True))

    def decode_texts(
        self, texts: Iterable[Text], evidence: TextEvidence | None = None, is_whole: bool = False
    ) -> Iterator[Lattice]:
        """Yields a lattice for each sentence or, unless `is_whole`, for each of its `pieces` if it is very long.

        No text has a bearing on another. Where the sentences are only a part of a text, `evidence` is the whole's.
        """
        rescorer, second_pass, size = self._rescorer, self._second_pass, 0
        held: list[_Held] = []
        for sentences in texts:
            for words in sentences:
                if len(words) > LONGEST_LATTICE and not is_whole:
                    sentences = _in_pieces(sentences)
                    break
            if rescorer is None:
                yield from map(self.lattice, sentences)
                continue
            text = evidence or TextEvidence(sentences)
            for words in sentences:
                lattice, prior = self.lattice(words), self.tagged_by_prior(words) if self.prior else None
                if second_pass is None:
                    yield rescorer.rescore(lattice, prior, text)
                    continue
                held.append((lattice, prior, text))
                if (size := size + len(words)) >= SECOND_PASS_TOKENS:
                    yield from self._in_two_passes(rescorer, second_pass, held)
                    held, size = [], 0
        if held and rescorer and second_pass:
            yield from self._in_two_passes(rescorer, second_pass, held)

    def _in_two_passes(self, rescorer: Rescorer, second_pass: SecondPass, held: list[_Held]) -> list[Lattice]:
        lattices, priors = [lattice for lattice, _, _ in held], [prior for _, prior, _ in held]
        contexts = [context_of(lattice, self.extractor, text) for lattice, _, text in held]
        before = self.network_inputs(contexts, priors)
        for context, prior in zip(contexts, priors, strict=True):
            rescorer.choose_tags(context, prior)
        second_pass.revise(lattices, before)
        for lattice, prior, text in held:
            rescorer.choose_lemmas(context_of(lattice, self.extractor, text), prior)
        return lattices

    def network_inputs(self, contexts: list[SentenceContext], priors: list[SentenceContext | None]) -> Inputs:
        """Returns what the network is told of sentences as the HMM has tagged them."""
        return Inputs._make(inputs(contexts, priors, self.tag_table, self.model.lemma_counts))

    def tagged_by_prior(self, words: list[Word]) -> SentenceContext | None:
        """The words as the prior would tag them."""
        if self.prior is None:
            return None
        cache = self.prior.model.words
        lattice = self.prior.decode(cache.words(cache.of([word.form for word in words]) or []))
        return context_of(lattice, self.prior.extractor, None)


def pieces(length: int) -> list[slice]:
    """Returns the parts of a sentence of this length that each have a lattice."""
    return [slice(start, start + LONGEST_LATTICE) for start in range(0, length or 1, LONGEST_LATTICE)]


def _in_pieces(sentences: Text) -> Text:
    return [words[piece] for words in sentences for piece in pieces(len(words))]


def _tag_arrays(tags: list[Tag], parts: Sequence[str]) -> Arrays:
    numbers = {part: number for number, part in enumerate(parts)}
    own = [[numbers[part] for part in parts_of(tag) if part in numbers] if parts else [] for tag in tags]
    values: dict[str, int] = {"": 0}
    agreeing = [[min(63, values.setdefault(value, len(values))) for value in _agreeing(tag)] for tag in tags]
    return tag_arrays(list(map(_keys, tags)), list(map(_kind, tags)), own, agreeing)


@lru_cache(maxsize=1 << 14)
def _agreeing(tag: Tag) -> list[str]:
    features = feature_values(tag[2])
    return [features.get(name, "") for name in ("Case", "Gender", "Number", "Person")]


@lru_cache(maxsize=1 << 14)
def _keys(tag: Tag) -> tuple[int, ...]:
    universal = upos_and_feats(tag) if tag[0] else tag
    return tuple(text_key(f"{at}{value!r}") for at, value in enumerate((tag, universal, *broader_classes(tag))))


def _kind(tag: Tag) -> int:
    upos, feats = tag[0], tag[2] or ""
    if upos in ("VERB", "AUX"):
        return Kind.VERB | Kind.FINITE * ("VerbForm=" not in feats or "VerbForm=Fin" in feats)
    return _KINDS.get(upos or "", 0)
