"""The bundled Hungarian model. NOTICE.md has its credit, its licence and the command that trains it."""

from pathlib import Path

LANGUAGE = "hu"
DICTIONARY = "hu_HU"
MODEL_FILE = Path(__file__).with_name("hu.purepos")
TOKENIZER_FILE = Path(__file__).with_name("hu.tokenizer")
NOTICE_FILE = Path(__file__).with_name("NOTICE.md")
