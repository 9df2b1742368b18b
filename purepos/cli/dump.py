"""`purepos dump` prints a model's counts as text."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict

from purepos.counts.corpus_counts import Lexicon
from purepos.formats.classic import single_tag
from purepos.tagger import Tagger
from purepos.tokens import Token


def tables(tagger: Tagger) -> Iterator[str]:
    """Yields each table under a line that starts with "##" and names its columns. Tabs separate the cells."""
    counts = tagger.estimates().model.counts
    tags = ["<s>", *(single_tag(Token("", None, *tag)) for tag in counts.tags.values[1:])]
    words: Counter[tuple[str, ...]] = Counter()
    edits: Counter[tuple[str, ...]] = Counter()
    for row, count in zip(counts.lexicon.rows.tolist(), counts.lexicon.counts.tolist(), strict=True):
        words[counts.words[row[Lexicon.WORD]], counts.lemmas[row[Lexicon.LEMMA]], tags[row[Lexicon.TAG]]] += count
        edits[(*counts.edits[row[Lexicon.EDIT]], tags[row[Lexicon.TAG]])] += count
    ngrams = zip(counts.ngrams.rows.tolist(), counts.ngrams.counts.tolist(), strict=True)
    sections = {
        "options: name, value": [((name,), value) for name, value in asdict(tagger.options).items()],
        "transitions: tags, count": [(tuple(tags[tag] for tag in row), count) for row, count in ngrams],
        "words: word, lemma, tag, count": list(words.items()),
        "lemma transformations: front cut, end cut, end added, tag, count": list(edits.items()),
    }
    for title, rows in sections.items():
        yield f"## {title}\n"
        for cells, value in sorted(rows):
            yield "\t".join([*(" ".join(cell.split()) for cell in cells), str(value)]) + "\n"
