"""An HFST transducer in the optimized lookup format. pyhfst reads its header and its alphabet.

Its output is text with tags, in one of these notations:

    guolli+N+Cmp#mális+N+Pl+Gen     Giella
    ház[/N]ad[Poss.2Sg]dal[Ins]     emMorph, where a tag with "/" or "_" is that of a stem or a derivation
    house<n><pl>                    Apertium
    [WORD_ID=talo][UPOS=NOUN]       Omorfi
"""

import io
import re

from spacy_hunmorph.analyzer.engines.outside.engine import OutsideEngine, needing
from spacy_hunmorph.analyzer.engines.outside.transducer_walk import Tables
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.signatures import Candidate

_MOST_ANALYSES = 64
_control_symbol = re.compile(r"@(?:[PNDRCU]\.[^@]*|0|_EPSILON_SYMBOL_)@")
_ANY_LETTER = "@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"  # that the alphabet lacks
_BRACKETS = r"\[[^\[\]]+\]|<[^<>]+>"
# Where tags are in brackets, a "+" belongs to the lemma, as in "C++<np>", unless it joins another word to a tag.
_in_brackets = re.compile(rf"(?!.*\+[<\[]).*(?:{_BRACKETS})(?P<rest>#[^<\[]*)?\Z").match
_bracket_tags = re.compile(rf"({_BRACKETS}|(?<=[>\]])\+[^+#\s\[<]+)")
_plus_tags = re.compile(rf"({_BRACKETS}|(?<=.)\+[^+#\s\[<]+)")
_boundary = re.compile(r"(?<=.)#(?=.)")
_word_id = re.compile(r"\[WORD_ID=([^\]]+?)(?:_\d+)?\]")


def engine(state: State) -> Engine:
    """Of the transducer whose file's content is under "hfst"."""
    with needing("hfst", state["name"]):
        from pyhfst import transducer_alphabet, transducer_header

    try:
        if b"HFST_OL" not in state["hfst"][:4096]:
            raise ValueError
        header = transducer_header.TransducerHeader(stream := io.BytesIO(state["hfst"]))
        alphabet = transducer_alphabet.TransducerAlphabet(stream, header.get_symbol_count())
        flags = {symbol: (own.op.name, own.feature, own.value) for symbol, own in alphabet.operations.items()}
        sizes = header.get_index_table_size(), header.get_target_table_size()
        tables = Tables(stream.read(), *sizes, header.is_weighted(), flags)
    except Exception:  # the library has no error of its own
        problem = "is damaged, or is not in HFST's optimized lookup format; hfst-fst2fst -w converts one"
        raise DictionaryError(f"{state['name']} {problem}") from None
    symbols: dict[int, str] = dict(enumerate(alphabet.keyTable))
    numbers = {text: number for number, text in symbols.items() if text and number < header.get_input_symbol_count()}
    identity, unknown = (numbers.pop(text, 0) for text in _ANY_LETTER)
    longer = sorted((text for text in numbers if len(text) > 1), key=len, reverse=True)
    letters_of = re.compile("|".join([*map(re.escape, longer), "."]), re.DOTALL).findall
    symbols = {number: text for number, text in symbols.items() if text not in _ANY_LETTER}

    def analyses(word: str) -> list[Candidate]:
        letters = letters_of(word)
        paths = tables.paths([(numbers[own], 0) if own in numbers else (identity, unknown) for own in letters])
        letters.append("")
        outputs = {(weight, "".join(symbols.get(own, letters[at]) for own, at in path)) for weight, path in paths}
        return [parse(output) for _, output in sorted(outputs)[:_MOST_ANALYSES]]

    return OutsideEngine(analyses, {"hfst": state["hfst"]}, folds_case=True)


def parse(output: str) -> Candidate:
    """The lemma, and a signature whose last feature has the tags from the last stem on."""
    output = _word_id.sub(r"\1", _control_symbol.sub("", output))
    bracketed = _in_brackets(output)
    pieces = (_bracket_tags if bracketed else _plus_tags).split(output)
    texts, tags = pieces[::2], pieces[1::2]
    stems = [at for at, tag in enumerate(tags) if tag.startswith(("[/", "[_"))]
    last = max(stems or [at for at, text in enumerate(texts[: len(tags)]) if text] or [0])
    # Apertium puts the rest of a lemma such as "take out" after the tags.
    lemma = "".join(texts[: last + 1]) + (bracketed["rest"] or "" if bracketed else "")
    return _boundary.sub("", lemma), (*["complex"] * bool(last), " ".join(tags[last:]))
