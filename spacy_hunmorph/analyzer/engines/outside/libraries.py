"""pymorphy3, for Russian and Ukrainian, and Voikko, for Finnish."""

from collections.abc import Iterator

from spacy_hunmorph.analyzer.engines.outside.engine import OutsideEngine, needing
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.signatures import Candidate

_NAME_GRAMMEMES = {"Name", "Surn", "Patr", "Geox", "Orgn", "Trad"}
_VOIKKO_NAMES = {"etunimi", "sukunimi", "paikannimi", "nimi"}
_VOIKKO_FIELDS = "PARTICIPLE COMPARISON MOOD TENSE PERSON POSSESSIVE FOCUS NUMBER SIJAMUOTO".split()  # noqa: SIM905
_LEAST_SHARE = 0.02  # of the likeliest parse's score


def pymorphy3_engine(state: State) -> Engine:
    """For the language under "pymorphy3"."""
    with needing("pymorphy3", state["name"]):
        import pymorphy3

    language = state["pymorphy3"]
    if language not in ("ru", "uk"):
        raise DictionaryError(f"pymorphy3 has the languages ru and uk, not {language!r}")
    try:
        morphology = pymorphy3.MorphAnalyzer(lang=language)
    except ValueError:
        raise DictionaryError(
            f"{state['name']} needs its dictionary: run pip install pymorphy3-dicts-{language}"
        ) from None

    def analyses(word: str) -> Iterator[Candidate]:
        parses = morphology.parse(word)
        for lemma, tag, score, is_known in ((p.normal_form, p.tag, p.score, p.is_known) for p in parses):
            if "UNKN" not in tag and score >= _LEAST_SHARE * parses[0].score:
                is_name = not _NAME_GRAMMEMES.isdisjoint(tag.grammemes)
                kind = [tag.POS or str(tag).partition(",")[0], "name" * is_name, "pronoun" * ("Apro" in tag)]
                form = [tag.mood, tag.tense, tag.person, tag.voice, tag.number, tag.case]
                pieces = (",".join(filter(None, own)) for own in (kind, [tag.aspect, tag.animacy, tag.gender], form))
                features = "listed" if is_known else "guessed", " ".join(filter(None, pieces))
                lemma = lemma.title() if is_name and word[0].isupper() else lemma
                yield lemma, features
                if "ё" in lemma:  # corpora differ in whether they write it
                    yield lemma.replace("ё", "е"), ("without ё", features[1])

    engine = OutsideEngine(analyses, {"pymorphy3": language}, folds_case=False, language=language)
    engine.lemma_kind = lambda text: int(morphology.word_is_known(text) and text in morphology.normal_forms(text))
    return engine


def voikko_engine(state: State) -> Engine:
    """pyvoikko brings its own transducer, so nothing else need be installed."""
    if state["voikko"] != "fi":
        raise DictionaryError(f"Voikko has the language fi, not {state['voikko']!r}")
    with needing("voikko", state["name"]):
        import pyvoikko

    def analyses(word: str) -> Iterator[Candidate]:
        for found in pyvoikko.analyse(word.lower()):
            lemma, values = found.BASEFORM or word, [getattr(found, name) for name in _VOIKKO_FIELDS]
            if found.CLASS in _VOIKKO_NAMES and word[0].isupper():
                lemma = lemma[0].upper() + lemma[1:]
            pieces = found.CLASS, ",".join(filter(None, values[:-2])), ",".join(filter(None, values[-2:]))
            yield lemma, (*["compound"] * bool(found.COMPOUND_PARTS), " ".join(filter(None, pieces)))

    return OutsideEngine(analyses, {"voikko": "fi"}, folds_case=False, language="fi")
