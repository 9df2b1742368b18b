"""What a treebank tells of its language beyond spaCy's own data: its stop words, its number words and its code.

A pipeline's config holds them as the arguments of the callback hunmorph.language.v1, so `spacy.load` applies them too.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any
from unicodedata import category

from spacy.attrs import IS_STOP, LANG, LIKE_NUM
from spacy.lang import lex_attrs
from spacy.language import Language
from spacy.util import registry

from purepos import Tagger
from purepos.counts.corpus_counts import Lexicon
from spacy_hunmorph.pipeline.lexemes import Getters
from spacy_hunmorph.pipeline.noun_chunks import ud_chunks

CALLBACK = "hunmorph.language.v1"
MOST_STOP_WORDS, MOST_NUMBER_WORDS = 300, 1000

_CLOSED_CLASSES = "ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"
_COMMON_ADVERB = 0.001  # its share of the tokens, from which it is a stop word too
_ATTRIBUTES = {"lang": LANG, "is_stop": IS_STOP, "like_num": LIKE_NUM}
_JOINERS = str.maketrans("", "", "'’-")


@registry.callbacks(CALLBACK)
def make_callback(
    code: str | None = None,
    stop_words: list[str] | None = None,
    number_words: list[str] | None = None,
    has_ud_trees: bool = False,
) -> Callable[[Language], Language]:
    """Makes the callback for a config's `after_creation`."""
    return partial(
        apply, code=code, stop_words=stop_words or (), number_words=number_words or (), has_ud_trees=has_ud_trees
    )


def apply(
    nlp: Language,
    *,
    code: str | None = None,
    stop_words: Sequence[str] = (),
    number_words: Sequence[str] = (),
    has_ud_trees: bool = False,
) -> Language:
    """Gives one pipeline the data. Its class, which other pipelines share, stays as it is."""
    vocab: Any = nlp.vocab
    getters: dict[int, Any] = {}
    if code:
        getters[LANG] = partial(lex_attrs.get_lang, lang=code)
    if stop_words:
        vars(nlp)["Defaults"] = defaults = type(nlp).Defaults()
        defaults.stop_words = set(stop_words)
        getters[IS_STOP] = partial(lex_attrs.is_stop, stops=defaults.stop_words)
    if number_words:
        getters[LIKE_NUM] = Getters(vocab.lex_attr_getters[LIKE_NUM], frozenset(number_words)).listed_or_usual
    vocab.lex_attr_getters.update(getters)
    for lexeme in vocab if getters else ():  # spaCy's tokenizer has made those of its special cases
        lexeme.set_attrs(**{name: vocab.lex_attr_getters[key](lexeme.text) for name, key in _ATTRIBUTES.items()})
    if has_ud_trees:
        vocab.get_noun_chunks = ud_chunks
    return nlp


def record(nlp: Language, **data: Any) -> None:
    """Applies data to a pipeline, and writes it into its config beside what is there. A user's callback stays."""
    settings = nlp.config["nlp"]
    if (present := settings["after_creation"] or {"@callbacks": CALLBACK})["@callbacks"] == CALLBACK:
        settings["after_creation"] = {**present, **data}
        apply(nlp, **data)


def learn(nlp: Language, tagger: Tagger) -> None:
    """Records the corpus's number words, and its stop words if spaCy has none for the language."""
    stop_words, number_words = word_lists(tagger)
    lists = {"number_words": number_words, "stop_words": [] if type(nlp).Defaults.stop_words else stop_words}
    if data := {name: words for name, words in lists.items() if words}:
        record(nlp, **data)


def word_lists(tagger: Tagger) -> tuple[list[str], list[str]]:
    """Returns the commonest words that are mostly function words in the corpus, and those that are mostly numerals."""
    counts, uses = tagger.counts, defaultdict[str, Counter[str | None]](Counter)
    pairs = counts.lexicon.rows[:, [Lexicon.WORD, Lexicon.TAG]].tolist()
    for (word, tag), frequency in zip(pairs, counts.lexicon.counts.tolist(), strict=True):
        uses[counts.words[word].lower()][counts.tags[tag][0]] += frequency
    stop_words, number_words = list[str](), list[str]()
    for word in sorted(uses, key=lambda word: (-uses[word].total(), word)):
        if not _is_spelled(word):
            continue
        (upos, frequency), total = uses[word].most_common(1)[0], uses[word].total()
        if upos == "NUM" and 2 * frequency > total:
            number_words.append(word)
        elif (upos in _CLOSED_CLASSES and total > 1) or (
            upos == "ADV" and total > max(4, _COMMON_ADVERB * tagger.token_count)
        ):
            stop_words.append(word)
    return sorted(stop_words[:MOST_STOP_WORDS]), sorted(number_words[:MOST_NUMBER_WORDS])


def _is_spelled(word: str) -> bool:
    """Tells whether a word is letters, with their marks, and perhaps an apostrophe or a hyphen."""
    letters = word.translate(_JOINERS)
    return bool(letters) and all(category(letter)[0] in "LM" for letter in letters)
