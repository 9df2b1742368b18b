"""simplemma's table of each form's lemma, as an analyzer. It knows that "liest" is "lesen", where no affix rule does.

The table is copied into a minimal automaton, in which Finnish's 3.5 million forms take 3 MB and no time to load. A
saved model holds that copy, so it needs no simplemma, and its answers do not change with simplemma's version.
"""

from collections.abc import Iterator
from os.path import commonprefix

import dawg

from purepos.support.disk_cache import CacheEntry
from spacy_hunmorph.analyzer.engines.outside.engine import OutsideEngine
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.signatures import Candidate

_LONGEST_ENDING = 4


def simplemma_state(name: str, language: str) -> State:
    """Returns the state of simplemma's table for one of its own codes, such as "el" or "hbs"."""
    from importlib.metadata import version

    release = version("simplemma")
    entry = CacheEntry("lemma_table", language, release)
    if (arrays := entry.load()) is None:
        entry.store(arrays := {"automaton": memoryview(_automaton(language))})
    return {"name": name, "lemma_table": bytes(arrays["automaton"]), "language": language, "release": release}


def _automaton(language: str) -> bytes:
    """Each key is a form, the number of letters to cut and the ending to add, so forms that inflect alike share it."""
    from simplemma.strategies import DefaultDictionaryFactory

    try:
        table = DefaultDictionaryFactory().get_dictionary(language)
    except ValueError:
        raise DictionaryError(f"simplemma has no table for the language {language!r}") from None
    stems = ((form, lemma, len(commonprefix([form, lemma]))) for form, lemma in table.items())
    return bytes(dawg.CompletionDAWG(f"{form}\t{len(form) - at}\t{lemma[at:]}" for form, lemma, at in stems).tobytes())


def engine(state: State) -> Engine:
    """Builds the engine of the automaton under "lemma_table"."""
    try:
        automaton = dawg.CompletionDAWG().frombytes(state["lemma_table"])
    except OSError:
        raise DictionaryError(f"the table of {state['name']} is damaged") from None

    def analyses(word: str) -> Iterator[Candidate]:
        """The table has no tags, but a lemma's ending, such as Czech "-at", mostly tells its part of speech."""
        for key in automaton.keys(f"{word}\t") if word.isprintable() else ():
            _, cut, added = key.split("\t", 2)
            lemma, ending = word[: len(word) - int(cut)] + added, word[len(word) - int(cut) :][-_LONGEST_ENDING:]
            kind = "lemma:itself" if lemma == word else f"lemma:-{lemma[-2:]} letter:{lemma[-1:]}"
            yield lemma, (f"table cut:-{ending}", kind)

    found = OutsideEngine(analyses, {key: state[key] for key in ("lemma_table", "language", "release")}, True)
    found.declared_language, found.knows_irregulars = state["language"], True
    found.lemma_kind = lambda text: int(text.isprintable() and f"{text}\t0\t" in automaton)
    return found
