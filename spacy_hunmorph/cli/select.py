"""Defines `hunmorph select`."""

import os
import random
import sys
from collections.abc import Iterable
from typing import Annotated, TypeVar

import typer

from spacy_hunmorph.cli.options import (
    Columns,
    Encoding,
    Header,
    IdColumn,
    InputFormat,
    Keep,
    Lang,
    LexiconFile,
    Output,
    Sheet,
    Start,
    StartDictionary,
    TextColumn,
    encoding_of_pipeline,
    load_start,
    read_corpora,
)

Item = TypeVar("Item")


def select(
    pool: Annotated[list[str], typer.Argument(help="Raw text, tokens or corpus files; - for standard input.")],
    count: Annotated[int, typer.Option("--count", "-n", min=1, help="How many sentences to pick.")] = 50,
    output: Output = "-",
    model: Start = None,
    dictionary: StartDictionary = None,
    lang: Lang = None,
    done: Annotated[
        list[str] | None, typer.Option(help="A corpus to leave out, besides what the model has learned.")
    ] = None,
    sample: Annotated[int, typer.Option(min=1, help="Of a larger pool, weigh this many at random.")] = 20_000,
    keep: Keep = False,
    source_format: InputFormat = None,
    lexicon: LexiconFile = None,
    encoding: Encoding = None,
    text_column: TextColumn = None,
    id_column: IdColumn = None,
    columns: Columns = None,
    sheet: Sheet = None,
    header: Header = None,
) -> None:
    """Pick the sentences most worth correcting, and write them pre-annotated as CoNLL-U."""
    from purepos.formats.output import check_not_input
    from purepos.support.terminal import with_progress
    from spacy_hunmorph.corpus import write_corpus
    from spacy_hunmorph.documents.document import Layout
    from spacy_hunmorph.documents.inputs import Inputs
    from spacy_hunmorph.documents.opening import listed
    from spacy_hunmorph.documents.targets import output_format
    from spacy_hunmorph.loading import cutter
    from spacy_hunmorph.review import proposals, selection

    output_format(output, None, ("conllu", "conllup", "docbin"))
    check_not_input([output], pool)
    if output != "-" and os.path.isfile(output) and os.path.getsize(output):
        raise ValueError(f"{output} exists, and may hold corrections; choose another name or remove it")
    nlp, bundle = load_start(model, dictionary, lang, lexicon)
    tagger, decoding = bundle.tagger, encoding_of_pipeline(nlp, bundle, encoding)
    finished = {selection.identity(record.words) for record in read_corpora(done or [], None, decoding)}
    layout = Layout(source_format, decoding, text_column, id_column, columns, sheet, header, keep)
    files = Inputs(lambda: cutter(nlp, bundle), bundle, layout).pool_files(listed(pool))
    records = with_progress((record for _, sentences in files for record in sentences), "Reading")
    open_ones = (r for r in records if selection.identity(r.words) not in finished and not tagger.has_learned(r.words))
    weighed = _sample(open_ones, max(sample, count))
    chosen = selection.select(tagger, with_progress((record.words for record in weighed), "Weighing"), count)
    if not chosen:
        raise ValueError(f"no sentence is left to pick in {', '.join(pool)}")
    write_corpus((proposals.retagged(tagger, [weighed[at]], keep, noted=True)[0] for at in chosen), output)
    print(f"Picked {len(chosen):,} sentences, {sum(len(weighed[at]) for at in chosen):,} tokens", file=sys.stderr)


def _sample(items: Iterable[Item], size: int) -> list[Item]:
    """Draws a reservoir sample, so that any pool fits in memory. It is seeded, so that a run can be repeated."""
    kept: list[Item] = []
    chance = random.Random(0)
    for number, item in enumerate(items):
        if number < size:
            kept.append(item)
        elif (place := chance.randrange(number + 1)) < size:
            kept[place] = item
    return kept
