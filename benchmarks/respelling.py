"""Text as people type it: python benchmarks/respelling.py [--spacy] [--tune] [--models FOLDER] [CORPUS...]

Each development split is respelled in each way, and then cut and tagged as `hunmorph tag` does it. A cell has the
points of lemma F1 below the clean text. A word is right if it has the gold word's place and lemma; lemmas are compared
without case and without the differences that the respellings make. "hu" is the bundled model on ELTE.

--tune scores the last quarter of each training split, with a model of the rest. --spacy takes spaCy's tokenizer.
--models takes stored models, one for each corpus by its name, such as those that releases.py keeps.
"""

import argparse
import random
import re
import tempfile
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from statistics import mean

import spacy
from data import TREEBANKS, measured, records

from purepos import Record, write_corpus
from purepos.formats.surface import surface_tokens, text_of
from purepos.support.vowels import is_vowel
from spacy_hunmorph import load
from spacy_hunmorph.pipeline.plain_text import cut_by_spacy
from spacy_hunmorph.segmenter.paragraphs import paragraphs_of

TEXT_LENGTH, WIDTH = 10, 60  # in sentences, and in columns
QUOTES, APOSTROPHES, HYPHENS = '"„“”«»', "'’ʼ", "-‐‑"
LIGATURES = {"ff": "ﬀ", "fi": "ﬁ", "fl": "ﬂ", "st": "ﬆ", "ij": "ĳ"}
INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff\xad\u202c"

Cells = list[str]  # what stands for each character of a text


def other_marks(text: str, chance: random.Random) -> Cells:
    cells, pair = list(text), chance.choice(["“”", "„”", "„“", "«»", '""'])
    for at, letter in enumerate(text):
        if letter in QUOTES:
            cells[at] = pair[text[at - 1 : at] not in " (["]
        elif letter in APOSTROPHES or letter == "-":
            cells[at] = chance.choice((HYPHENS if letter == "-" else APOSTROPHES).replace(letter, ""))
    return cells


def invisible_marks(text: str, chance: random.Random) -> Cells:
    return [letter + chance.choice(INVISIBLE) * (chance.random() < 0.05) for letter in text]


def ligatures(text: str, chance: random.Random) -> Cells:
    """And full-width digits."""
    cells = [chr(ord(letter) + 0xFEE0) if "0" <= letter <= "9" else letter for letter in text]
    for found in re.finditer("|".join(LIGATURES), text):
        cells[found.start() : found.end()] = "", LIGATURES[found[0]]
    return cells


def decomposed(text: str, chance: random.Random) -> Cells:
    return [unicodedata.normalize("NFD", letter) for letter in text]


def stress_marks(text: str, chance: random.Random) -> Cells:
    """On a vowel of each longer word, where the acute makes no other letter of it, as in Russian."""
    cells = list(text)
    for found in re.finditer(r"[^\W\d]{4,}", text):
        vowels = [at for at in range(*found.span()) if is_vowel(text[at])]
        if vowels := [at for at in vowels if len(unicodedata.normalize("NFC", text[at] + "\u0301")) > 1]:
            cells[chance.choice(vowels)] += "\u0301"
    return cells


def wrapped(text: str, chance: random.Random) -> Cells:
    """A word is broken after a hyphen of its own, or before a consonant that a vowel follows."""
    cells, start = list(text), 0
    while len(text) - start > WIDTH:
        for at in range(start + WIDTH - 1, start, -1):
            around = text[at - 1 : at + 4].lower()
            if text[at] == " " or (text[at] == "-" and around[:3].replace("-", "").isalpha()):
                cells[at] = text[at].strip() + "\n"
                break
            if len(around) == 5 and around.isalpha() and not is_vowel(around[2]) and is_vowel(around[3]):
                cells[at] += "-\n"
                break
        start = at + 1 if at > start + 1 else start + WIDTH
    return cells


def lost_spaces(text: str, chance: random.Random) -> Cells:
    return [
        letter * (letter != " " or text[at - 1] not in ".," or chance.random() > 1 / 3)
        for at, letter in enumerate(text)
    ]


def capitals(text: str, chance: random.Random) -> Cells:
    return ["İ" if letter == "i" and "ı" in text else letter.upper() for letter in text]


def no_capitals(text: str, chance: random.Random) -> Cells:
    return ["ı" if letter == "I" and "ı" in text else letter.lower()[0] for letter in text]


RESPELLINGS = (
    other_marks,
    invisible_marks,
    ligatures,
    decomposed,
    stress_marks,
    wrapped,
    lost_spaces,
    capitals,
    no_capitals,
)
_ALIKE = {ord(letter): group[0] for group in (QUOTES, APOSTROPHES, HYPHENS, "iıİ") for letter in group}


def words_of(sentences: Iterable[Record], places: list[float]) -> Counter[tuple[float, float, str]]:
    """Each with its extent and its lemma. `places` has the clean offset of each character that is no space."""
    found, at = Counter[tuple[float, float, str]](), 0
    for form, words, _ in (token for record in sentences for token in surface_tokens(record)):
        start, at = at, at + len(_letters(form))
        lemmas = (unicodedata.normalize("NFKC", word.lemma or "").translate(_ALIKE).lower() for word in words)
        found.update((places[start], places[at], lemma) for lemma in lemmas)
    return found


def _letters(text: str) -> str:
    return "".join(own for own in unicodedata.normalize("NFKD", text) if not (own.isspace() or own in INVISIBLE))


def _places(cells: Cells, text: str) -> list[float]:
    places, done = [], 0
    for cell, letter in zip(cells, text, strict=True):
        count, size = len(_letters(cell)), len(_letters(letter))
        places += [done + size * part / count for part in range(count)]
        done += size
    return [*places, done]


def lemma_f1(gold: list[Record], respell: Callable[[str, random.Random], Cells], tag: Callable) -> float:
    hits, total, chance = 0, 0, random.Random(0)
    for at in range(0, len(gold), TEXT_LENGTH):
        sentences = gold[at : at + TEXT_LENGTH]
        text = " ".join(text_of(surface_tokens(record)).strip() for record in sentences)
        cells = respell(text, chance)
        right = words_of(sentences, _places(list(text), text))
        ours = words_of(tag("".join(cells)), _places(list(text) if respell is ligatures else cells, text))
        hits, total = hits + (right & ours).total(), total + right.total() + ours.total()
    return 200 * hits / total


def tagging_with(model: str, by_spacy: bool) -> Callable[[str], Iterator[Record]]:
    nlp = load(model)
    tagger, segmenter = nlp.get_pipe("hunmorph").tagger, nlp.tokenizer.segmenter
    cut = partial(cut_by_spacy, spacy.blank(nlp.lang), tagger, segmenter) if by_spacy else segmenter.records

    def tag(text: str) -> Iterator[Record]:
        for paragraph in paragraphs_of(text.split("\n")):
            found = list(cut(paragraph))
            yield from map(Record.annotated, found, tagger.tag_text(record.words for record in found))

    return tag


def model_and_gold(corpus: str, arguments: argparse.Namespace, folder: Path) -> tuple[str, list[Record]]:
    if corpus == "hu":
        return "hu", records("elte", "train")[::7] if arguments.tune else records("elte", "dev")
    train, dev, model = records(corpus, "train"), records(corpus, "dev"), folder / corpus
    if arguments.tune:
        train, dev = train[: len(train) * 3 // 4], train[len(train) * 3 // 4 :]
    if not model.exists():
        write_corpus(train, file := folder / f"{corpus}.conllu")
        measured("train", file, "--dictionary", TREEBANKS[corpus] or "none", "--rescore", "-o", model)
    return str(model), dev


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("corpora", nargs="*", default=[*TREEBANKS, "hu"])
    parser.add_argument("--spacy", action="store_true")
    parser.add_argument("--tune", action="store_true")
    parser.add_argument("--models", type=Path)
    arguments, rows = parser.parse_args(), []
    print("corpus", "clean", *(own.__name__ for own in RESPELLINGS), sep=" | ")
    with tempfile.TemporaryDirectory() as folder:
        for corpus in arguments.corpora:
            model, gold = model_and_gold(corpus, arguments, arguments.models or Path(folder))
            tag = tagging_with(model, arguments.spacy)
            clean = lemma_f1(gold, lambda text, _: list(text), tag)
            rows.append([clean, *(clean - lemma_f1(gold, respell, tag) for respell in RESPELLINGS)])
            print(corpus, *(f"{value:.2f}" for value in rows[-1]), sep=" | ", flush=True)
    print("mean", *(f"{mean(column):.2f}" for column in zip(*rows, strict=True)), sep=" | ")


if __name__ == "__main__":
    main()
