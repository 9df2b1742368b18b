"""Finds models. This module has the bundled Hungarian one, whose credit and recipe are in NOTICE.md.

`catalogue` lists the languages that can be downloaded, `installed` holds those that were, and `names` finds any model.
"""

from functools import cache
from pathlib import Path

from spacy_hunmorph.models.credit import Credit

LANGUAGE = "hu"
DICTIONARY = "hu_HU"
MODEL_FILE = Path(__file__).with_name("hu.purepos")
TAGS_FILE = Path(__file__).with_name("hu.tags.json")  # those of the model, for whoever need not load it
NUMBERS_FILE = Path(__file__).with_name("hu.numbers.json")  # the words that are mostly numerals in its corpora
TOKENIZER_FILE = Path(__file__).with_name("hu.tokenizer")
NOTICE_FILE = Path(__file__).with_name("NOTICE.md")

LICENSE = "CC BY-SA 4.0"
SOURCES = (
    {
        "name": "NYTK-NerKor",
        "url": "https://github.com/nytud/NYTK-NerKor",
        "license": LICENSE,
        "author": "Eszter Simon, Noémi Vadász",
    },
    {
        "name": "The gold standard corpus of the National Laboratory for Digital Heritage",
        "url": "https://github.com/ELTE-DH/gold-standard",
        "license": LICENSE,
        "author": "Emese K. Molnár, Andrea Dömötör",
    },
    {
        "name": "The Hunspell dictionary hu_HU",
        "license": "MPL 2.0 or LGPL 3+",
        "author": "László Németh, Ferenc Godó",
    },
)


@cache
def bundled_credit() -> Credit:
    """Returns the credit of the bundled model."""
    return Credit(NOTICE_FILE.read_text("utf-8"), LICENSE, SOURCES)
