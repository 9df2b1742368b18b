"""What a user may set, and the constants of the estimates."""

from dataclasses import asdict, dataclass
from itertools import takewhile
from typing import Any, NamedTuple

TAG, CONSTRUCTION, CATEGORY = range(3)  # how finely a tag is seen; `tagset` defines the classes

LIMITS: dict[str, tuple[int, int]] = {
    "tag_order": (1, 3),
    "emission_order": (1, 3),
    "min_stem": (1, 100),
    "suffix_length": (0, 16),
    "rare_frequency": (0, 10**9),
    "max_guessed": (1, 48),
    "beam": (1, int(1e30)),
    "suffix_weight": (0, 1),
}


@dataclass(frozen=True)
class Options:
    """PurePos's parameters. The first four shape the counts, so a trained model keeps them."""

    tag_order: int = 2  # earlier tags in a transition
    emission_order: int = 2  # tags in an emission, the word's own included
    cut_prefixes: bool = True  # whether a lemma transformation may edit the front of a word
    min_stem: int = 2  # letters that must remain after such an edit
    suffix_length: int = 10
    rare_frequency: int = 10  # the most frequent word that still feeds the guessers
    max_guessed: int = 10
    beam: float = 1000.0
    suffix_weight: float = 0.5  # of a guessed lemma's transformation, against its being a known lemma

    def __post_init__(self) -> None:
        for name, (low, high) in LIMITS.items():
            value = getattr(self, name)
            if (
                not isinstance(value, float | int if name in ("beam", "suffix_weight") else int)
                or not low <= value <= high
            ):
                raise ValueError(f"{name} must be between {low} and {high:g}, not {value!r}")

    @property
    def counting(self) -> tuple[int, int, bool, int]:
        """These are the options that shape the counts."""
        return self.tag_order, self.emission_order, self.cut_prefixes, self.min_stem


class Backoff(NamedTuple):
    """One context in the chain that a transition is interpolated from."""

    is_detail: bool  # whether it predicts the tag within its construction, and not the construction
    levels: tuple[int, ...]  # how finely it sees each earlier tag, the nearest first
    smoothing_weight: float


@dataclass(frozen=True)
class Tuning:
    """The constants of the estimates. A model file stores them, so that new defaults do not change its answers.

    docs/model.md has the formula that each stands in, and `python benchmarks/tune.py [rescorer]` searches them on
    slices of the training splits. That search leaves out the back-off for three earlier tags.

    A smoothing weight is the number of observations, for each distinct outcome, that an estimate leaves to its
    back-off.
    """

    word_smoothing: float = 0.15
    signature_set_smoothing: float = 8.0
    signature_smoothing: float = 8.0
    head_smoothing: float = 2.0
    ending_smoothing: float = 3.0
    edit_smoothing: float = 2.0
    before_smoothing: float = 10.0
    after_smoothing: float = 20.0
    bridge_suffix_length: int = 4
    other_case_weight: float = 0.03
    capitals_weight: float = 1.0
    candidate_cutoff: float = 0.002
    known_lemma_boost: float = 120.0
    guessed_lemma_weight: float = 0.3
    recased_lemma_weight: float = 0.1
    other_case_lemma_weight: float = 0.5
    lemma_cutoff: float = 0.005
    familiarity_power: float = 0.8
    doubtful_lemma: float = 0.1  # the weight that analyses must leave before a lemma is sought further afield
    least_searched_tag: float = 0.03  # the probability that a tag needs for that, if the likeliest tag had no need
    kinship_exponent: float = 4.0  # of the share of a word that starts as a word of the corpus does
    analysis_boost: float = 0.25  # the most that a tag's familiarity gains from an analysis, as a share of the boost
    lemma_weights: tuple[float, ...] = (  # of what speaks for a lemma; benchmarks/lemma_weights.py fits them
        0.19,  # if only edits speak for it, the logarithm of the share that the analyses leave to them
        4.43,  # an analysis has it
        0.69,  # the logarithm of the reliability of that analysis
        0.73,  # the strength of the tag's edit
        0.21,  # the strength of the category's edit
        0.39,  # the strength of the edit of an analysis's lemma
        0.94,  # the strength of the word that starts alike
        0.34,  # the corpus has it
        1.18,  # the logarithm of one more than its entries in this category
        1.81,  # the dictionary lists it
        0.85,  # the logarithm of its inner edit's probability, or of having none
        2.09,  # it has an inner edit
        -0.65,  # it is the word itself
        0.26,  # it is the word itself, which is capitalised inside a sentence
        0.3,  # if only a word that starts alike has it, the logarithm of that probability
        -0.18,  # an edit made it, and neither the corpus nor the dictionary has it, though that knows this word
        1.4,  # the probability of the cut at a hyphen or an apostrophe
        2.87,  # if it is the word itself, the probability of the tag's edit
        -1.92,  # if an analysis has it, the probability of the tag's edit
        0.61,  # if the corpus has it, the strength of the tag's edit
    )
    correction_weight: int = 30
    rescore_tag_below: float = 0.98  # a tag with a higher posterior is left as the HMM chose it
    rescore_lemma_below: float = 0.95
    prior_weight: float = 0.15
    seen_prior_weight: float = 0.3
    network_share: float = 0.35  # against the linear rescorer
    second_pass_below: float = 0.995  # a common word's tag with a higher probability is left as it is
    backoffs: tuple[Backoff, ...] = (
        Backoff(False, (CATEGORY,), 48.0),
        Backoff(False, (CONSTRUCTION,), 24.0),
        Backoff(False, (TAG,), 6.0),
        Backoff(False, (CONSTRUCTION, CONSTRUCTION), 24.0),
        Backoff(False, (CONSTRUCTION, CONSTRUCTION, CONSTRUCTION), 48.0),
        Backoff(True, (CONSTRUCTION,), 32.0),
        Backoff(True, (TAG,), 48.0),
        Backoff(True, (CONSTRUCTION, CONSTRUCTION), 32.0),
    )
    # From here on they serve only fitting, and are not stored.
    table_bits: int = 22
    epochs: int = 6
    # The shared features are mostly words, which would soon learn the corpus by heart and leave the rest untrained.
    shared_rate: float = 0.12
    own_rate: float = 0.4
    lemma_rate: float = 0.7
    dense_rate: float = 0.1
    initial_squared_gradient: float = 100.0  # so large that a rare feature takes no longer steps than a common one
    network_epochs: int = 12
    network_rate: float = 0.008
    embedding_rate: float = 0.03
    weight_decay: float = 1.0
    dropout: float = 0.5
    feature_dropout: float = 0.4

    def packed(self) -> dict[str, Any]:
        """Returns the constants that decide a model's answers, as plain data."""
        stored = dict(takewhile(lambda item: item[0] != "table_bits", asdict(self).items()))
        return stored | {"backoffs": tuple(map(tuple, self.backoffs))}

    @classmethod
    def unpacked(cls, stored: dict[str, Any]) -> "Tuning":
        """Reads what `packed` gave, and checks what the kernels rely on."""
        usual = cls().packed()
        values = dict(stored)
        weights, backoffs = tuple(values.pop("lemma_weights")), tuple(map(Backoff._make, values.pop("backoffs")))
        if not (
            all(isinstance(value, int | type(usual[name])) and 0 <= value <= 1e6 for name, value in values.items())
            and all(value for name, value in values.items() if name.endswith(("_smoothing", "_lemma_weight")))
            and all(value <= 1 for name, value in values.items() if name.endswith(("_cutoff", "_share", "_power")))
            and len(weights) == len(cls.lemma_weights)
            and all(abs(weight) < 1e3 for weight in weights)
            and all(one[:2] in [other[:2] for other in cls.backoffs] and 0 < one[2] <= 1e6 for one in backoffs)
        ):
            raise ValueError("its constants are malformed")
        return cls(**values, lemma_weights=weights, backoffs=backoffs)
