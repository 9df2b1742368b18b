"""`hunmorph train`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from spacy_hunmorph.cli.options import CorpusFormat, Encoding, read_corpora


def train(
    corpus: Annotated[list[str], typer.Argument(help="Annotated files or folders; - for standard input.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The pipeline folder to write.")],
    lang: Annotated[str | None, typer.Option(help="spaCy's language code. Default: the dictionary's, else xx.")] = None,
    dictionary: Annotated[
        str | None, typer.Option(help="A name, a path, or none. Default: the base's; hu_HU with --lang hu.")
    ] = None,
    base: Annotated[str | None, typer.Option(help="A model to add to: a pipeline's folder, or hu.")] = None,
    format: CorpusFormat = None,
    encoding: Encoding = None,
) -> None:
    """Count a corpus into a model, which is a spaCy pipeline that holds its dictionary."""
    from purepos.terminal import with_progress
    from spacy_hunmorph import pipelines

    pipelines.check_target(output)
    nlp, component = pipelines.for_training(base, dictionary, lang)
    tagger = component.tagger
    tokens, sentences = tagger.token_count, tagger.sentence_count
    tagger.learn(with_progress(read_corpora(corpus, format, encoding), "Counting"))
    if tagger.token_count == tokens:
        raise ValueError(f"no sentences in {', '.join(corpus)}")
    pipelines.save(nlp, output)
    used = f"with {component.analyzer.name}" if component.analyzer else "with no dictionary"
    print(
        f"Learned {tagger.token_count - tokens:,} tokens in {tagger.sentence_count - sentences:,} sentences, "
        f"{used}; saved to {output}",
        file=sys.stderr,
    )
