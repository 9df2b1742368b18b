"""Defines `hunmorph train`."""

import sys
import warnings
from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from spacy_hunmorph.cli.options import Columns, CorpusFormat, Encoding, Lang, encoding_of_pipeline, read_corpora

if TYPE_CHECKING:
    from spacy_hunmorph.treebank import Treebank


class TokenizerKind(str, Enum):
    learned = "learned"
    spacy = "spacy"


def train(
    output: Annotated[Path, typer.Option("--output", "-o", help="The pipeline folder to write.")],
    corpus: Annotated[
        list[str] | None, typer.Argument(help="Annotated files or folders; - for standard input.")
    ] = None,
    treebank: Annotated[
        Path | None, typer.Option(help="A UD folder, in place of a corpus. Its development split is scored.")
    ] = None,
    companion: Annotated[
        list[str] | None,
        typer.Option(help="Another corpus, to learn in the conventions of the first. May be repeated."),
    ] = None,
    lang: Lang = None,
    dictionary: Annotated[
        str | None,
        typer.Option(help="A name, a path, or none. Default: the base's or the prior's; hu_HU with --lang hu."),
    ] = None,
    base: Annotated[str | None, typer.Option(help="A model to add to: a pipeline's folder, or a language.")] = None,
    rescore: Annotated[bool, typer.Option("--rescore", help="Also fit a model over the HMM's answers.")] = False,
    prior: Annotated[
        str | None, typer.Option(help="A larger model, in any tagset, for the rescorer to draw on. Implies --rescore.")
    ] = None,
    second_pass: Annotated[
        bool | None,
        typer.Option(help="With --rescore, whether to add a network over the sentence. Default: where it pays."),
    ] = None,
    parser: Annotated[bool, typer.Option("--parser", help="Also train spaCy's parser on the corpus's trees.")] = False,
    tokenizer: Annotated[
        TokenizerKind | None,
        typer.Option(help="Default: the base's kind; else learned, where the corpus has its text."),
    ] = None,
    format: CorpusFormat = None,
    encoding: Encoding = None,
    columns: Columns = None,
) -> None:
    """Count a corpus into a model, which is a spaCy pipeline that holds its dictionary."""
    from purepos.formats.output import check_not_input
    from spacy_hunmorph import loading, saving, training
    from spacy_hunmorph.pipeline.tokenizer import segmenter_in
    from spacy_hunmorph.treebank import Treebank, learnable

    if bool(corpus) == bool(treebank):
        raise ValueError("give either a corpus or --treebank")
    saving.check_target(output)
    check_not_input(
        map(output.joinpath, ("config.cfg", "meta.json", "tokenizer")), [*(corpus or ()), *(companion or ())]
    )
    _warn_of_test_splits(corpus or [])
    found = Treebank.find(treebank) if treebank else Treebank(corpus or [], [], None)
    if treebank and not (dictionary or base or prior):
        dictionary = _treebank_dictionary(found, lang or found.language, encoding)
    nlp, component = loading.for_training(base, dictionary, lang, prior, found.language)
    tagger, decoding = component.tagger, encoding_of_pipeline(nlp, component.bundle, encoding)
    tokens, sentences = tagger.token_count, tagger.sentence_count
    dev = list(read_corpora(found.dev, format, decoding, columns))
    companions = [training.Companion(name, read_corpora(learnable(name), None, decoding)) for name in companion or ()]
    plan = training.Plan(
        not base, tokenizer and tokenizer.value, rescore, second_pass, prior, companions, dev=dev, parser=parser
    )
    records = read_corpora(found.train, format, decoding, columns)
    for admission in training.train(nlp, component, records, plan, ", ".join(found.train)):
        print(admission, file=sys.stderr)
    saving.save(nlp, output)
    used = f"with {component.analyzer.name}" if component.analyzer else "with no dictionary"
    cutting = "a learned tokenizer" if segmenter_in(nlp) else f"spaCy's tokenizer for {nlp.lang!r}"
    print(
        f"Learned {tagger.token_count - tokens:,} tokens in {tagger.sentence_count - sentences:,} sentences, "
        f"{used}; saved to {output}, with {cutting}",
        file=sys.stderr,
    )
    if found.dev:
        from spacy_hunmorph.cli.evaluate_raw import print_raw_scores

        print_raw_scores(dev, loading.parsing_cutter(nlp, component.bundle), tagger, False)
    elif treebank:
        warnings.warn(f"{treebank} has no development split, so there are no scores", stacklevel=1)


def _warn_of_test_splits(corpus: list[str]) -> None:
    from purepos.formats.corpus import corpus_files
    from spacy_hunmorph.treebank import split_of

    for folder in filter(Path.is_dir, map(Path, corpus)):
        if tests := [Path(file).name for file in corpus_files(folder) if split_of(file) == "test"]:
            warnings.warn(
                f"learning {', '.join(tests)} too, so scores on that test split will mean nothing; "
                f"--treebank {folder} learns the training split alone",
                stacklevel=1,
            )


def _treebank_dictionary(treebank: "Treebank", language: str | None, encoding: str | None) -> str | None:
    if language is None:
        warnings.warn("the files' names do not tell the language; give --lang or --dictionary", stacklevel=1)
        return None
    if (found := treebank.dictionary_for(language, encoding)) is None:
        warnings.warn(f"no dictionary was found for {language!r}; --dictionary names one", stacklevel=1)
    return found or "none"
