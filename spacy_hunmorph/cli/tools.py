"""Defines the commands for Humor's tools."""

import warnings
from pathlib import Path
from typing import Annotated

import typer

from spacy_hunmorph import humor
from spacy_hunmorph.cli.options import AsJson, Encoding, Model, load_model
from spacy_hunmorph.cli.tables import NOTHING, print_json, print_line
from spacy_hunmorph.cli.word_inputs import Dictionary, Input, Personal, Words, load_analyzer, read_words


def inflect(
    word: Annotated[str, typer.Argument(help="Any form; its other features stay as they are.")],
    features: Annotated[list[str], typer.Argument(help="Such as Case=Ins Number=Plur. Name= takes one away.")],
    upos: Annotated[
        str | None, typer.Option(help="The word's part of speech. Default: the likeliest that fits.")
    ] = None,
    model: Model = "hu",
) -> None:
    """Inflect a word by the features of a model's corpus."""
    from purepos import Token

    tagger = load_model(model).tagger
    if not word.strip():
        raise ValueError("the word is empty")
    if upos and upos not in (known := sorted({tag[0] for tag in tagger.tags if tag[0]})):
        raise ValueError(f"the model has no part of speech {upos!r}, only {', '.join(known)}")
    inflector = humor.Inflector(tagger)
    (found,) = tagger.assess([Token(word, upos=upos)])
    tokens = (token for token, _ in found.alternatives)
    forms = (inflector.forms(t.lemma or word, t.upos or "", " ".join(features), current=t.feats or "") for t in tokens)
    best = next(filter(None, forms), [])
    if best and not best[0].is_known:
        warnings.warn("the dictionary does not confirm this form, so it is a guess", stacklevel=1)
    print_line([word, *best] if best else [word, NOTHING])


def paradigm(
    word: Annotated[str, typer.Argument(help="A word that the dictionary lacks; with --top, any lemma.")],
    forms: Annotated[list[str] | None, typer.Argument(help="Any of its forms that you know.")] = None,
    category: Annotated[str | None, typer.Option(help="The dictionary's own, such as noun.")] = None,
    limit: Annotated[int, typer.Option(min=1)] = 5,
    add: Annotated[int | None, typer.Option(min=1, help="Add the proposal with this number to --personal.")] = None,
    personal: Annotated[Path | None, typer.Option("--personal", "-p", help="A personal word list.")] = None,
    dictionary: Dictionary = None,
    as_json: AsJson = False,
    top: Annotated[int | None, typer.Option(min=1, help="List this many forms instead, the likeliest first.")] = None,
    upos: Annotated[str | None, typer.Option(help="With --top, the part of speech. Default: the likeliest.")] = None,
    model: Model = "hu",
) -> None:
    """Propose paradigms for a new word, with sample forms; or list a lemma's likeliest forms."""
    if top:
        if forms or category or add or personal or dictionary:
            raise ValueError("--top goes by a model: it takes --model and --upos, and no forms or dictionary")
        _print_likely_forms(word, upos, top, model, as_json)
        return
    if upos or model != "hu":
        raise ValueError("--upos and --model go with --top")
    if bool(add) != bool(personal):
        raise ValueError("--add needs --personal, the word list to add to, and --personal needs --add")
    paradigms = humor.Paradigms(load_analyzer(dictionary))
    found = paradigms.propose(word, forms or (), category=category, limit=limit)
    if not found:
        raise ValueError(f"no paradigm of {word!r} has all of {', '.join(forms or ())}")
    if add and add > len(found):
        raise ValueError(f"there are only {len(found)} proposals")
    for number, proposal in enumerate(found, 1):
        if as_json and add in (None, number):
            print_json(proposal._asdict())
        elif add in (None, number):
            cells = f"{proposal.probability:.0%}", proposal.category, f"like {proposal.like}"
            print_line([str(number), *cells, " ".join(proposal.samples)])
    if add:
        paradigms.add(found[add - 1], personal)


def _print_likely_forms(lemma: str, upos: str | None, top: int, model: str, as_json: bool) -> None:
    forms = humor.LikelyForms(load_model(model).tagger).of(lemma, upos, top=top)
    if forms and not any(form.is_known for form in forms):
        warnings.warn("neither the dictionary nor the corpus confirms these forms, so they are guesses", stacklevel=1)
    if as_json:
        print_json({"word": lemma, "forms": forms})
    for form in () if as_json else [*map(str, forms)] or [NOTHING]:
        print_line([lemma, form])


def synonyms(
    words: Words = None,
    thesaurus: Annotated[str | None, typer.Option(help="A name or a .dat file. Default: the dictionary's.")] = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Print synonyms in the form of each word, a line for each meaning."""
    analyzer = load_analyzer(dictionary, personal)
    tool = humor.Thesaurus(analyzer, thesaurus)
    for word in read_words(words, input, encoding, analyzer):
        meanings = tool.synonyms(word)
        if as_json:
            print_json({"word": word, "meanings": [meaning._asdict() for meaning in meanings]})
        for cells in () if as_json else [meaning.synonyms for meaning in meanings] or [(NOTHING,)]:
            print_line([word, *cells])


def lookup(
    words: Words = None,
    book: Annotated[str, typer.Option(help="A dictd dictionary: its name or its .index file.")] = "hun-eng",
    dictionary: Dictionary = None,
    personal: Personal = None,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Look words up in a bilingual dictionary, in whatever form they are."""
    analyzer = load_analyzer(dictionary, personal)
    tool = humor.BilingualDictionary(analyzer, book)
    for word in read_words(words, input, encoding, analyzer):
        articles = tool.look_up(word)
        if as_json:
            print_json({"word": word, "articles": [article._asdict() for article in articles]})
        for cells in () if as_json else [(head, *text.splitlines()) for head, text in articles] or [(NOTHING,)]:
            print_line([word, *cells])


def hyphenate(
    words: Words = None,
    patterns: Annotated[str | None, typer.Option(help="Pyphen's language. Default: the dictionary's.")] = None,
    dictionary: Dictionary = None,
    personal: Personal = None,
    as_json: AsJson = False,
    input: Input = None,
    encoding: Encoding = None,
) -> None:
    """Print where each word may be broken."""
    analyzer = load_analyzer(dictionary, personal)
    tool = humor.Hyphenator(analyzer, patterns)
    for word in read_words(words, input, encoding, analyzer):
        pieces = tool.pieces(word)
        if as_json:
            print_json({"word": word, "pieces": pieces})
        else:
            print_line([word, "-".join([*(piece.removesuffix("-") for piece in pieces[:-1]), pieces[-1]])])
