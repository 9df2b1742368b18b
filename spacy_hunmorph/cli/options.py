"""Holds the options and loading steps that several subcommands share."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from spacy.language import Language

    from purepos import Record
    from purepos.formats.decoding import Encoding as Decoding
    from spacy_hunmorph.pipeline.bundle import Bundle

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
Encoding = Annotated[
    str | None, typer.Option(help="Of the input, if it is neither Unicode nor in the language's Windows code page.")
]
CorpusFormat = Annotated[
    str | None,
    typer.Option("--from", help=f"jsonl, xml, csv, tsv, xlsx, parquet, {CORPUS_FORMATS}. Detected if not given."),
]
_TEXT_FORMATS = (
    "text, lines (a document a line), sentences (a raw sentence a line), tokens (a sentence a line, already cut), "
    "csv, tsv, xlsx, parquet, jsonl, xml, html, subtitles"
)
InputFormat = Annotated[
    str | None, typer.Option("--from", help=f"{_TEXT_FORMATS}, {CORPUS_FORMATS}. Default: as the name says.")
]
TextColumn = Annotated[str | None, typer.Option(help="Of a table or JSONL: the name or number of that with the text.")]
IdColumn = Annotated[str | None, typer.Option(help="Of a table or JSONL: that with the document's id. Default: id.")]
Sheet = Annotated[str | None, typer.Option(help="Of a workbook: its name or number. Default: the first.")]
Header = Annotated[bool | None, typer.Option(help="Whether a table's first row names its columns, if that is unclear.")]
Columns = Annotated[str | None, typer.Option(help="Of a vertical file, such as form,xpos,lemma,_.")]
Output = Annotated[str, typer.Option("--output", "-o", help="Default: standard output.")]
Keep = Annotated[bool, typer.Option("--keep", help="The input's annotation stands, and constrains the rest.")]
Tolerant = Annotated[bool, typer.Option("--tolerant", help="Read non-standard spellings as their standard forms.")]
EquivalenceFile = Annotated[str | None, typer.Option(help="Your own equivalences of spelling. Implies --tolerant.")]
LexiconFile = Annotated[
    str | None, typer.Option(help="A table of form, lemma, upos and feats, whose readings always hold.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print a JSON object a line.")]
# For the commands that can start from nothing.
Start = Annotated[
    str | None,
    typer.Option(
        "--model", "-m", help="A pipeline's folder, a language, or none. Default: hu; none with --dictionary or --lang."
    ),
]
StartDictionary = Annotated[str | None, typer.Option(help="A name, a path, or none. Default: the model's.")]
Lang = Annotated[str | None, typer.Option(help="The language's code. Default: the dictionary's, else xx.")]


def load_model(model: str) -> "Bundle":
    """Opens the tagger and the dictionary of a named model. They are imported only now, so that --help is quick."""
    from spacy_hunmorph.standalone import NamedModel

    return NamedModel(model).bundle()


def start_of(model: str | None, dictionary: str | None, lang: str | None) -> str | None:
    """Returns the name of the model that an annotation project starts from, or None for an empty model."""
    model = model or ("none" if dictionary or lang else "hu")
    return None if model == "none" else model


def load_start(
    model: str | None, dictionary: str | None, lang: str | None, lexicon: str | None = None
) -> tuple["Language", "Bundle"]:
    """Opens the model that an annotation project starts from."""
    from spacy_hunmorph.loading import for_training

    nlp, component = for_training(start_of(model, dictionary, lang), dictionary, lang, None)
    if lexicon:
        component.set_lexicon(lexicon)
    return nlp, component.bundle


def encoding_of_pipeline(nlp: "Language", bundle: "Bundle", asked: str | None) -> "Decoding":
    """Returns how the user's files are to be decoded. The dictionary tells a language that spaCy lacks."""
    from purepos.formats.code_pages import encoding_for

    return encoding_for(nlp.lang, asked) or encoding_for(bundle.analyzer.language if bundle.analyzer else None)


def read_corpora(
    sources: list[str], format: str | None, encoding: "Decoding", columns: str | None = None
) -> Iterator["Record"]:
    """Yields the sentences of several files or folders, one after another."""
    from spacy_hunmorph.corpus import read_corpus

    return (record for source in sources for record in read_corpus(source, format, encoding, columns=columns))
