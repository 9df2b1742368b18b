"""Defines `hunmorph serve`."""

from contextlib import ExitStack
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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
    Sheet,
    Start,
    StartDictionary,
    TextColumn,
    encoding_of_pipeline,
    load_start,
    start_of,
)

if TYPE_CHECKING:
    from spacy.language import Language


def serve(
    model: Start = None,
    dictionary: StartDictionary = None,
    lang: Lang = None,
    pool: Annotated[list[str] | None, typer.Option(help="Text or a corpus to review; may be repeated.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The CoNLL-U file that gathers all that is learned.")
    ] = None,
    in_order: Annotated[bool, typer.Option("--in-order", help="Review the pool from its start on.")] = False,
    keep: Keep = False,
    learn: Annotated[bool, typer.Option("--learn", help="Open the route /api/learn.")] = False,
    host: Annotated[str, typer.Option(help="Any but a loopback address needs a token.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free one.")] = 8000,
    token: Annotated[
        str | None, typer.Option(envvar="HUNMORPH_TOKEN", help="The secret that every request must bear.")
    ] = None,
    source_format: InputFormat = None,
    lexicon: LexiconFile = None,
    encoding: Encoding = None,
    text_column: TextColumn = None,
    id_column: IdColumn = None,
    columns: Columns = None,
    sheet: Sheet = None,
    header: Header = None,
) -> None:
    """Serve a page and JSON routes for tagging and, given a pool, for review."""
    if not all(map(find_spec, ("fastapi", "uvicorn"))):
        raise ValueError('the service needs an extra: pip install "spacy-hunmorph[serve]"')
    if (pool or learn) and output is None:
        raise ValueError(f"{'--pool' if pool else '--learn'} needs --output, the file that keeps what is learned")
    from purepos.formats.output import check_not_input, is_same_file
    from spacy_hunmorph.documents.document import Layout
    from spacy_hunmorph.documents.inputs import Inputs
    from spacy_hunmorph.documents.opening import listed
    from spacy_hunmorph.documents.targets import output_format
    from spacy_hunmorph.loading import load
    from spacy_hunmorph.models import LANGUAGE
    from spacy_hunmorph.models.names import title_of
    from spacy_hunmorph.service import app, cutting, export, handout, journal, learner, review, server
    from spacy_hunmorph.service.pool import PoolFile
    from spacy_hunmorph.service.project import Project

    def is_kept_by_us(file: Path) -> bool:
        """The corpus may lie in the pool's folder, with its history and its discards beside it."""
        return any(is_same_file(file, f"{output}{ending}") for ending in ("", ".history", ".discarded", ".torn"))

    def open_again() -> "Language":
        """The bundled model's parser is installed apart from it, and only `load` puts the two together."""
        is_bundled = start_of(model, dictionary, lang) == LANGUAGE and lang in (None, LANGUAGE)
        return load() if is_bundled else load_start(model, dictionary, lang)[0]

    sources = listed(pool or [], is_kept_by_us)
    if output and output_format(str(output), None, ["conllu"]) is None:  # a CoNLL-U file keeps all its sentences
        check_not_input([output], [*(file.source for file in sources), *filter(None, [lexicon])])
    with ExitStack() as stack:
        listener = stack.enter_context(server.listen(host, port, token))
        kept = stack.enter_context(journal.opened(output)) if output else None
        nlp, bundle = load_start(model, dictionary, lang, lexicon)
        project = kept and Project(bundle.tagger, kept)
        live = project.learner if project else learner.Learner(bundle.tagger, None)
        cutter = cutting.LiveCutter(nlp, live, bundle.segmenter)
        desk = None
        if pool and project:
            decoding = encoding_of_pipeline(nlp, bundle, encoding)
            layout = Layout(source_format, decoding, text_column, id_column, columns, sheet, header, keep)
            inputs = Inputs(lambda: cutter, bundle, layout)
            files = (PoolFile(records, part.passages is not None) for part, records in inputs.pool_files(sources))
            desk = review.Review(project, handout.Handout(files, project, cutter, in_order, keep))
        zipped = partial(export.zipped_model, open_again, live, cutter)
        title = title_of(start_of(model, dictionary, lang))
        server.run(app.create(cutter, live, desk, learn, token, zipped, title), listener, token)
