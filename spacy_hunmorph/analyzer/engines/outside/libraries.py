"""pymorphy3, for Russian and Ukrainian, and Voikko, for Finnish."""

import os
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from spacy_hunmorph.analyzer.engines.outside.engine import OutsideEngine, needing
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.signatures import Candidate

_NAME_GRAMMEMES = {"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"}
_VOIKKO_NAMES = {"etunimi", "sukunimi", "paikannimi", "nimi"}
_VOIKKO_FIELDS = "PARTICIPLE COMPARISON MOOD TENSE PERSON POSSESSIVE FOCUS NUMBER SIJAMUOTO".split()  # noqa: SIM905
_APOSTROPHES = str.maketrans("’ʼ", "''")  # its dictionaries have only the plain one
_LEAST_SHARE = 0.02  # of the likeliest parse's score


def _read_by_python(automaton: Any, path: str) -> Any:
    with open(path, "rb") as file:
        automaton.read(file)
    return automaton


def pymorphy3_engine(state: State) -> Engine:
    """For the language under "pymorphy3"."""
    with needing("pymorphy3", state["name"]):
        import pymorphy3

    language = state["pymorphy3"]
    if language not in ("ru", "uk"):
        raise DictionaryError(f"pymorphy3 has the languages ru and uk, not {language!r}")
    if os.name == "nt":  # dawg2, which pymorphy3 prefers, cannot open a path with an accent there
        pymorphy3.dawg.WordsDawg.load = pymorphy3.dawg.ConditionalProbDistDAWG.load = _read_by_python
    try:
        morphology = pymorphy3.MorphAnalyzer(lang=language)
    except ValueError:
        raise DictionaryError(
            f"{state['name']} needs its dictionary: run pip install pymorphy3-dicts-{language}"
        ) from None

    def is_listed(word: str) -> bool:
        word = word.translate(_APOSTROPHES)
        return any(
            all(own.isdecimal() or morphology.word_is_known(own) for own in parts)
            for parts in ([word], word.split("-"))
        )

    def analyses(word: str) -> Iterator[Candidate]:
        parses = morphology.parse(word.translate(_APOSTROPHES))
        for lemma, tag, score, is_known in ((p.normal_form, p.tag, p.score, p.is_known) for p in parses):
            if "UNKN" not in tag.grammemes and score >= _LEAST_SHARE * parses[0].score:
                is_name = not _NAME_GRAMMEMES.isdisjoint(tag.grammemes)
                # The tag itself would refuse to be asked for a grammeme that its language lacks.
                kind = [tag.POS or str(tag).partition(",")[0], "name" * is_name, "pronoun" * ("Apro" in tag.grammemes)]
                form = [tag.mood, tag.tense, tag.person, tag.voice, tag.number, tag.case]
                pieces = (",".join(filter(None, own)) for own in (kind, [tag.aspect, tag.animacy, tag.gender], form))
                features = "listed" if is_known else "guessed", " ".join(filter(None, pieces))
                lemma = _as_name(lemma, word, "Abbr" in tag.grammemes) if is_name and word[0].isupper() else lemma
                yield lemma, features
                if "ё" in lemma:  # corpora differ in whether they write it
                    yield lemma.replace("ё", "е"), ("without ё", features[1])

    engine = OutsideEngine(analyses, {"pymorphy3": language}, folds_case=False, language=language)
    engine.is_listed = is_listed
    engine.lemma_kind = lambda text: int(morphology.word_is_known(text) and text in morphology.normal_forms(text))
    return engine


def _as_name(lemma: str, word: str, is_abbreviation: bool) -> str:
    """pymorphy3's lemmas are in lower case. A name has the word's capitals, as "США" and "Ростов-на-Дону" do."""
    if word.isupper() and not is_abbreviation:
        return "-".join(map(str.capitalize, lemma.split("-")))
    parts = zip(lemma.split("-"), [*word.split("-"), *[""] * lemma.count("-")], strict=False)
    return "-".join(
        "".join(own.upper() if written.isupper() else own for own, written in zip_longest(part, form, fillvalue=""))
        for part, form in parts
    )


def voikko_engine(state: State) -> Engine:
    """pyvoikko brings its own transducer, so nothing else need be installed."""
    if state["voikko"] != "fi":
        raise DictionaryError(f"Voikko has the language fi, not {state['voikko']!r}")
    with needing("voikko", state["name"]):
        import pyvoikko

    def analyses(word: str) -> Iterator[Candidate]:
        for found in pyvoikko.analyse(word.lower()):
            lemma, values = found.BASEFORM or word, [getattr(found, name) for name in _VOIKKO_FIELDS]
            # pyvoikko leaves the transducer's mark of a boundary in, and writes a compound's hyphen twice.
            lemma = lemma.replace("=", "").replace("--", "-")
            if found.CLASS in _VOIKKO_NAMES and word[0].isupper():
                lemma = lemma[0].upper() + lemma[1:]
            pieces = found.CLASS, ",".join(filter(None, values[:-2])), ",".join(filter(None, values[-2:]))
            yield lemma, (*["compound"] * bool(found.COMPOUND_PARTS), " ".join(filter(None, pieces)))

    return OutsideEngine(analyses, {"voikko": "fi"}, folds_case=False, language="fi")
