"""Options and loading steps that several subcommands share."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

if TYPE_CHECKING:
    from spacy.language import Language

    from purepos import Record
    from spacy_hunmorph.pipeline.bundle import Bundle
    from spacy_hunmorph.pipeline.plain_text import Cutter

CORPUS_FORMATS = "conllu, conllup, docbin, purepos, vertical or hunpos"

Model = Annotated[
    str, typer.Option("--model", "-m", help="A pipeline's folder, a downloaded language, or hu, the bundled model.")
]
Rescore = Annotated[bool, typer.Option(help="Use the model's rescorer, if it has one.")]
SecondPass = Annotated[bool, typer.Option(help="Use the rescorer's network too. Without it, tagging is quicker.")]
JoinParticles = Annotated[
    bool | None,
    typer.Option(help="Join a separated particle to its verb's lemma. Default: as the model's corpus does."),
]
Encoding = Annotated[str | None, typer.Option(help="Of the input, if it is not UTF-8 and has no byte-order mark.")]
CorpusFormat = Annotated[
    str | None, typer.Option("--from", help=f"jsonl, xml, csv, tsv, {CORPUS_FORMATS}. Detected if not given.")
]
_TEXT_FORMATS = "text, lines (a document a line), tokens (a sentence a line), csv, tsv, jsonl, xml, html, subtitles"
InputFormat = Annotated[
    str | None, typer.Option("--from", help=f"{_TEXT_FORMATS}, {CORPUS_FORMATS}. Detected if not given.")
]
TextColumn = Annotated[str | None, typer.Option(help="Of a table or JSONL: the name or number of that with the text.")]
IdColumn = Annotated[str | None, typer.Option(help="Of a table or JSONL: that with the document's id. Default: id.")]
Columns = Annotated[str | None, typer.Option(help="Of a vertical file, such as form,xpos,lemma,_.")]
Output = Annotated[str, typer.Option("--output", "-o", help="Default: standard output.")]
Keep = Annotated[bool, typer.Option("--keep", help="The input's annotation stands, and constrains the rest.")]
Tolerant = Annotated[bool, typer.Option("--tolerant", help="Read non-standard spellings as their standard forms.")]
EquivalenceFile = Annotated[str | None, typer.Option(help="Your own equivalences of spelling. Implies --tolerant.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print a JSON object a line.")]
# For the commands that can start from nothing.
Start = Annotated[
    str | None,
    typer.Option(
        "--model", "-m", help="A pipeline's folder, a language, or none. Default: hu; none with --dictionary or --lang."
    ),
]
StartDictionary = Annotated[str | None, typer.Option(help="A name, a path, or none. Default: the model's.")]
Lang = Annotated[str | None, typer.Option(help="spaCy's language code. Default: the dictionary's, else xx.")]


class Layers(NamedTuple):
    """Which parts of a model are used."""

    rescore: bool = True
    second_pass: bool = True
    join_particles: bool | None = None


def load_model(model: str, layers: Layers | None = None) -> "Bundle":
    """The tagger and the dictionary of a named model, without spaCy."""
    from spacy_hunmorph.pipeline.bundle import AUTO, NO_LANGUAGE, Bundle

    bundle = Bundle.create(model, AUTO, NO_LANGUAGE)
    rescore, bundle.tagger.second_pass, join_particles = layers or Layers()
    bundle.tagger.rescore &= rescore
    if join_particles is not None:
        bundle.tagger.join_particles = join_particles
    return bundle


def load_cutter(model: str, bundle: "Bundle", with_trees: bool = False) -> "Cutter":
    """What cuts plain text for a model. A learned tokenizer needs no spaCy."""
    from spacy_hunmorph.models.names import has_trees_or_entities
    from spacy_hunmorph.pipeline.tokenizer_file import segmenter_of

    if with_trees and has_trees_or_entities(model):
        from spacy_hunmorph import loading

        return loading.parsing_cutter(model)
    if segmenter := segmenter_of(model, bundle.analyzer):
        return segmenter.records
    from spacy_hunmorph import loading

    return loading.cutter(loading.tokenizer_pipeline(model), bundle)


def start_of(model: str | None, dictionary: str | None, lang: str | None) -> str | None:
    """The name of the model that an annotation project starts from; None for an empty one."""
    model = model or ("none" if dictionary or lang else "hu")
    return None if model == "none" else model


def load_start(model: str | None, dictionary: str | None, lang: str | None) -> tuple["Language", "Bundle"]:
    """That model."""
    from spacy_hunmorph.loading import for_training

    nlp, component = for_training(start_of(model, dictionary, lang), dictionary, lang, None)
    return nlp, component.bundle


def read_corpora(
    sources: list[str], format: str | None, encoding: str | None, columns: str | None = None
) -> Iterator["Record"]:
    """The sentences of several files or folders, one after another."""
    from spacy_hunmorph.corpus import read_corpus

    return (record for source in sources for record in read_corpus(source, format, encoding, columns=columns))
