"""Streaming readers and writers of corpora. `text` decodes every file, and `corpus` picks the format."""

from purepos.formats.corpus import read_corpus, write_corpus
from purepos.formats.record import Record

__all__ = ["Record", "read_corpus", "write_corpus"]
