"""Defines the commands that need a dictionary and no model. They print a tab-separated line for each answer."""

from itertools import islice
from typing import Annotated, Any

import typer

from spacy_hunmorph import analyzer as library
from spacy_hunmorph.cli.answers import print_answers
from spacy_hunmorph.cli.options import AsJson, Encoding, EquivalenceFile, Tolerant
from spacy_hunmorph.cli.tables import NOTHING, print_json, print_line
from spacy_hunmorph.cli.word_inputs import Dictionary, Input, Personal, Words, load_analyzer, read_words


def analyze(
    words: Words = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    search: Annotated[str, typer.Option(help="first, simple (compounds only as a last resort) or all.")] = "simple",
    order: Annotated[str | None, typer.Option(help="Put the shortest or the longest affixes first.")] = None,
    blocking: Annotated[bool, typer.Option("--blocking", help="An entry hides readings made by rule.")] = False,
    exact: Annotated[bool, typer.Option("--exact", help="No case folding and no breaking at hyphens.")] = False,
    compounds: Annotated[bool, typer.Option(help="Whether to look for compounds at all.")] = True,
    tolerant: Tolerant = False,
    equivalences: EquivalenceFile = None,
    morphs: Annotated[bool, typer.Option("--morphs", help="Show each analysis morph by morph.")] = False,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Print every analysis of each word."""
    analyzer = load_analyzer(dictionary, personal)
    control: dict[str, Any] = {
        "search": search,
        "order": order,
        "blocking": blocking,
        "tolerant": equivalences or tolerant,
    }
    print_answers(
        read_words(words, input, encoding, analyzer),
        lambda word: analyzer.analyze(word, exact, compounds, **control),
        as_json and "analyses",
        lambda analysis: ["+".join(map(str, analysis.morphs)) if morphs else str(analysis)],
    )


def guess(
    words: Words = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Print the likeliest lemmas and analyses of words whose stem the dictionary may lack."""
    analyzer = load_analyzer(dictionary, personal)
    found = read_words(words, input, encoding, analyzer)
    print_answers(found, analyzer.guess, as_json and "analyses", lambda analysis: (analysis.stem, str(analysis)))


def stem(
    words: Words = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    depth: Annotated[str, typer.Option(help="What to take off: inflection, or derivation too.")] = "inflection",
    keep_prefixes: Annotated[bool, typer.Option("--keep-prefixes", help="Take off only suffixes.")] = False,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Print the stems of each word."""
    analyzer = load_analyzer(dictionary, personal)
    control: dict[str, Any] = {"depth": depth, "keep_prefixes": keep_prefixes}
    found = read_words(words, input, encoding, analyzer)
    print_answers(found, lambda word: analyzer.stem(word, **control), as_json and "stems")


def spell(
    words: Words = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    wrong: Annotated[bool, typer.Option("--wrong", "-l", help="List only the unknown words.")] = False,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Say of each word whether the dictionary accepts it."""
    analyzer = load_analyzer(dictionary, personal)
    for word in read_words(words, input, encoding, analyzer):
        is_known = analyzer.spell(word)
        if wrong and is_known:
            continue
        if as_json:
            print_json({"word": word, "known": is_known})
        else:
            print_line([word] if wrong else [word, "ok" if is_known else "unknown"])


def suggest(
    words: Words = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Print corrections, the likeliest first. A word that is right is its own correction."""
    analyzer = load_analyzer(dictionary, personal)
    for word in read_words(words, input, encoding, analyzer):
        is_known = analyzer.spell(word)
        texts = [word] if is_known else analyzer.suggest(word)
        if as_json:
            print_json({"word": word, "known": is_known, "suggestions": texts})
        else:
            print_line([word, *(texts or [NOTHING])])


def generate(
    words: Words = None,
    like: Annotated[str | None, typer.Option(help="A word inflected in the way that is wanted.")] = None,
    tags: Annotated[str | None, typer.Option(help='The fields that are wanted, such as "is:PLUR is:ACC".')] = None,
    every_word: Annotated[bool, typer.Option("--all", help="Stream every word of the dictionary instead.")] = False,
    limit: Annotated[int | None, typer.Option(min=0, help="The most forms to give of a word, or with --all.")] = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Inflect words by example or by tags. With neither, print their paradigms."""
    if sum([like is not None, tags is not None, every_word]) > 1 or (every_word and (words or input or as_json)):
        raise ValueError("give one of --like, --tags and --all; --all takes no words and no --json")
    analyzer = load_analyzer(dictionary, personal)
    if every_word:
        for form in islice(analyzer.expand(), limit):
            print_line([form])
        return
    if like is not None and not analyzer.spell(like):
        raise ValueError(f"{analyzer.name} does not know the example {like!r}")
    found = read_words(words, input, encoding, analyzer)
    if like is None and tags is None:
        print_answers(
            found, lambda w: analyzer.paradigm(w, limit=limit), as_json and "paradigm", lambda a: (a.word, str(a))
        )
    else:
        print_answers(found, lambda word: analyzer.generate(word, like, tags=tags)[:limit], as_json and "forms")


def identify(
    dictionaries: Annotated[
        list[str], typer.Option("--dictionary", "-d", help="A name or a path; repeat it, or join names by commas.")
    ],
    files: Annotated[list[str] | None, typer.Argument(help="Default: standard input.")] = None,
    as_json: AsJson = False,
) -> None:
    """Tell each file's language and encoding: a line for each dictionary, the best first."""
    from purepos.formats.text import name_of, read_start

    analyzers = [load_analyzer([name]) for names in dictionaries for name in names.split(",") if name]
    if not analyzers:
        raise ValueError("--dictionary names no dictionary")
    for file in files or ["-"]:
        try:
            results = library.identify(read_start(file), analyzers)
        except ValueError as error:
            raise ValueError(f"{name_of(file)}: {error}") from None
        if as_json:
            print_json({"file": file, "results": [result._asdict() for result in results]})
            continue
        for name, language, encoding, coverage in results:
            print_line([file, name, language or NOTHING, encoding or NOTHING, f"{coverage:.1%}"])
