"""The entries that a word needs when it is added at run time."""

from os.path import commonprefix

from purepos.tokens import normalise
from spacy_hunmorph.analyzer.data.fields import field_text, parse_fields
from spacy_hunmorph.analyzer.data.grammar import PERSONAL_BAN, Mark
from spacy_hunmorph.analyzer.data.lexicon import DicEntry
from spacy_hunmorph.analyzer.readers.word_lists import Addition
from spacy_hunmorph.analyzer.search.dictionary import Dictionary
from spacy_hunmorph.analyzer.search.word_search import MAX_WORD_LENGTH

_GRAMMAR_KEYS = ("", "po", "ds", "is", "ts")


def check_word(word: str) -> None:
    """Raise ValueError for a text that cannot be an entry."""
    if not 0 < len(word) <= MAX_WORD_LENGTH or "\n" in word:
        raise ValueError(f"a word has 1 to {MAX_WORD_LENGTH} characters on one line, unlike {word[:40]!r}")


def new_entries(dictionary: Dictionary, addition: Addition) -> list[DicEntry]:
    """The spelling, flag set and description of each entry to add."""
    word, model, is_forbidden = addition
    grammar, lexicon = dictionary.grammar, dictionary.lexicon
    word = grammar.without_ignored(dictionary.convert_input(normalise(word.strip())))
    check_word(word)
    if model is None:
        # Forbidding an entry forbids its affixed forms too, and allowing it again brings them back.
        own = [
            DicEntry(word, grammar.flag_sets.number_of(flags - {PERSONAL_BAN}), lexicon.descriptions[row])
            for row in dictionary.index.rows_of(word)
            for flags in [grammar.flag_sets[lexicon.flag_sets[row]]]
            if is_forbidden or PERSONAL_BAN in flags
        ]
        return own or [DicEntry(word, 0, b"")]
    rows = dictionary.index.rows_of(grammar.without_ignored(dictionary.convert_input(normalise(model))))
    rows = [row for row in rows if not dictionary.index.marks[lexicon.flag_sets[row]] & Mark.FORBIDDENWORD.value]
    if not rows:
        raise ValueError(f"{model!r} is not an entry of the dictionary, so {word!r} cannot inflect like it")
    entries = []
    for row in [row for row in rows if not dictionary.facts(row).stem] or rows:
        for other in dictionary.allomorphs(row) if not dictionary.facts(row).stem else [row]:
            if (entry := _by_analogy(dictionary, word, row, other)) and entry not in entries:
                entries.append(entry)
    return entries


def _by_analogy(dictionary: Dictionary, word: str, row: int, other: int) -> DicEntry | None:
    """The model's allomorphs carry over where the words end alike: like "bokor" with "bokr", "csokor" gets "csokr"."""
    model, allomorph = dictionary.lexicon.words[row], dictionary.lexicon.words[other]
    if other != row and not dictionary.facts(other).stem:
        return None  # a homonym, which has its own turn
    shared = len(commonprefix([model, allomorph]))
    ending = model[shared:]
    # The last shared letter must agree too, or "ABC-vel" would make a form of any word.
    if other != row and not (shared and word.endswith(model[shared - (not ending and allomorph[shared:] != "-") :])):
        return None
    fields = [field for field in parse_fields(dictionary.description(other)) if field[0] in _GRAMMAR_KEYS]
    description = field_text(fields if other == row else [("st", word), *fields])
    spelling = word[: len(word) - len(ending)] + allomorph[shared:]
    try:
        return DicEntry(spelling, dictionary.lexicon.flag_sets[other], description.encode(dictionary.grammar.encoding))
    except UnicodeEncodeError:
        return DicEntry(spelling, dictionary.lexicon.flag_sets[other], b"") if other == row else None
