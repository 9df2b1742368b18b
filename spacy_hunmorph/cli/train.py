"""`hunmorph train`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from spacy_hunmorph.cli.options import CorpusFormat, Encoding, Lang, read_corpora


def train(
    corpus: Annotated[list[str], typer.Argument(help="Annotated files or folders; - for standard input.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The pipeline folder to write.")],
    lang: Lang = None,
    dictionary: Annotated[
        str | None,
        typer.Option(help="A name, a path, or none. Default: the base's or the prior's; hu_HU with --lang hu."),
    ] = None,
    base: Annotated[str | None, typer.Option(help="A model to add to: a pipeline's folder, or hu.")] = None,
    rescore: Annotated[bool, typer.Option("--rescore", help="Also fit a linear model over the HMM's answers.")] = False,
    prior: Annotated[
        str | None, typer.Option(help="A larger model, in any tagset, for the rescorer to draw on. Implies --rescore.")
    ] = None,
    format: CorpusFormat = None,
    encoding: Encoding = None,
) -> None:
    """Count a corpus into a model, which is a spaCy pipeline that holds its dictionary."""
    from purepos.support.terminal import busy, with_progress
    from spacy_hunmorph import loading

    loading.check_target(output)
    nlp, component = loading.for_training(base, dictionary, lang, prior)
    tagger = component.tagger
    tokens, sentences = tagger.token_count, tagger.sentence_count
    prior_tagger = component.bundle.open_prior(prior, borrow_dictionary=False)
    records = with_progress(read_corpora(corpus, format, encoding), "Counting")
    kept = [record.tokens for record in records] if rescore or prior else None
    tagger.learn(records if kept is None else kept)
    if tagger.token_count == tokens:
        raise ValueError(f"no sentences in {', '.join(corpus)}")
    if kept:
        with busy("Fitting the rescorer"):
            tagger.fit_rescorer(kept, prior_tagger)
    loading.save(nlp, output)
    used = f"with {component.analyzer.name}" if component.analyzer else "with no dictionary"
    print(
        f"Learned {tagger.token_count - tokens:,} tokens in {tagger.sentence_count - sentences:,} sentences, "
        f"{used}; saved to {output}",
        file=sys.stderr,
    )
