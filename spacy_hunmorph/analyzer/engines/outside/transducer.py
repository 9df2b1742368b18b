"""An HFST transducer in the optimized lookup format, read by pyhfst.

Its output is text with tags, in one of these notations:

    guolli+N+Cmp#mális+N+Pl+Gen     Giella
    ház[/N]ad[Poss.2Sg]dal[Ins]     emMorph, where a tag with "/" or "_" is that of a stem or a derivation
    house<n><pl>                    Apertium
    [WORD_ID=talo][UPOS=NOUN]       Omorfi
"""

import re
import tempfile
from pathlib import Path

from spacy_hunmorph.analyzer.engines.outside.engine import OutsideEngine, needing
from spacy_hunmorph.analyzer.engines.protocol import Engine, State
from spacy_hunmorph.analyzer.errors import DictionaryError
from spacy_hunmorph.analyzer.results.signatures import Candidate

_MOST_ANALYSES = 64
_control_symbol = re.compile(r"@(?:[PNDRCU]\.[^@]*|0|_EPSILON_SYMBOL_)@")
_tags = re.compile(r"(\[[^\[\]]+\]|<[^<>]+>|(?<=.)\+[^+#\s\[<]+)")
_word_id = re.compile(r"\[WORD_ID=([^\]]+?)(?:_\d+)?\]")


def engine(state: State) -> Engine:
    """Of the transducer whose file's content is under "hfst"."""
    with needing("hfst", state["name"]):
        import pyhfst

    with tempfile.TemporaryDirectory() as folder:  # the library reads only from a path
        (file := Path(folder, "transducer")).write_bytes(state["hfst"])
        try:
            if b"HFST_OL" not in state["hfst"][:4096]:
                raise ValueError
            transducer = pyhfst.HfstInputStream(file, cache=False).read()
        except Exception:  # the library has no error of its own
            problem = "is damaged, or is not in HFST's optimized lookup format; hfst-fst2fst -w converts one"
            raise DictionaryError(f"{state['name']} {problem}") from None

    def analyses(word: str) -> list[Candidate]:
        outputs = sorted(transducer.lookup(word), key=lambda pair: (pair[1], pair[0]))
        return [parse(output) for output, _ in outputs[:_MOST_ANALYSES]]

    return OutsideEngine(analyses, {"hfst": state["hfst"]}, folds_case=True)


def parse(output: str) -> Candidate:
    """The lemma, and a signature whose last feature has the tags from the last stem on."""
    pieces = _tags.split(_word_id.sub(r"\1", _control_symbol.sub("", output)))
    texts, tags = pieces[::2], pieces[1::2]
    stems = [at for at, tag in enumerate(tags) if tag.startswith(("[/", "[_"))]
    last = max(stems or [at for at, text in enumerate(texts[: len(tags)]) if text] or [0])
    lemma = "".join(texts[: last + 1])
    return re.sub(r"(?<=.)[#+](?=.)", "", lemma), (*["complex"] * bool(last), " ".join(tags[last:]))
