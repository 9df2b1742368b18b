"""The bundled Hungarian model. NOTICE.md has its credit, its licence and the command that trains it."""

from pathlib import Path

LANGUAGE = "hu"
DICTIONARY = "hu_HU"
MODEL_FILE = Path(__file__).with_name("hu.purepos")
TAGS_FILE = Path(__file__).with_name("hu.tags.json")  # those of the model, for whoever need not load it
TOKENIZER_FILE = Path(__file__).with_name("hu.tokenizer")
NOTICE_FILE = Path(__file__).with_name("NOTICE.md")

# For a pipeline's meta.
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
