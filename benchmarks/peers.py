"""Trains the peers, each with its own defaults, and measures their accuracy: python benchmarks/peers.py [CORPUS...]

Their models are kept in $HUNMORPH_PEERS (default: build/peers), since those of NerKor take an hour each. A twentieth of
the training split tells spaCy when to stop.
"""

import io
import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import spacy
from accuracy import scores
from data import DICTIONARIES, TREEBANKS, records, sentences
from spacy.language import Language
from spacy.tokens import Doc
from ufal import udpipe

from purepos import Record, Token
from purepos.formats import conllu
from purepos.tokens import sorted_features
from spacy_hunmorph.corpus import write_corpus

FOLDER = Path(os.environ.get("HUNMORPH_PEERS", "build/peers"))
UDPIPE_OPTIONS = {"nerkor": "iterations=4"}  # its default of 20 would take hours
SPACY_OPTIONS = {"nerkor": "--training.max_steps 10000"}  # by then it has all but stopped gaining
TOKENIZER_OPTIONS = "epochs=20"  # its default of 100 would take an hour for the eight treebanks
Tagging = Callable[[list[list[str]]], list[Token]]


def spacy_pipeline(corpus: str, is_brief: bool = False) -> Language:
    """A briefly trained model serves for timing alone."""
    folder = FOLDER / f"spacy-{corpus}{'-brief' * is_brief}"
    if not (folder / "done").exists():
        folder.mkdir(parents=True, exist_ok=True)
        train = sentences(corpus, "train")
        write_corpus((s for at, s in enumerate(train) if at // 10 % 20), folder / "train.spacy")
        write_corpus((s for at, s in enumerate(train) if not at // 10 % 20), folder / "stop.spacy")
        language, pipes = (TREEBANKS | DICTIONARIES)[corpus][:2], "morphologizer,trainable_lemmatizer"
        for command in (
            f"init config config.cfg --force --lang {language} --pipeline {pipes} --optimize efficiency",
            "train config.cfg --output . --paths.train train.spacy --paths.dev stop.spacy "
            + ("--training.max_steps 30" if is_brief else SPACY_OPTIONS.get(corpus, "")),
        ):
            subprocess.run([sys.executable, "-m", "spacy", *command.split()], cwd=folder, check=True, stdout=sys.stderr)
        (folder / "done").touch()
    return spacy.load(folder / "model-best")


def from_docs(docs: list[Doc]) -> list[Token]:
    return [Token(t.text, t.lemma_, t.pos_, t.tag_, sorted_features(str(t.morph))) for doc in docs for t in doc]


def with_spacy(nlp: Language) -> Tagging:
    return lambda texts: from_docs(list(nlp.pipe(Doc(nlp.vocab, words) for words in texts)))


def udpipe_model(corpus: str) -> "udpipe.Model":
    file = FOLDER / f"{corpus}.udpipe"
    if not file.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        train, error = udpipe.Sentences(), udpipe.ProcessingError()
        for sentence in sentences(corpus, "train"):
            train.append(_udpipe_sentence(sentence))
        options = UDPIPE_OPTIONS.get(corpus, "")
        data = udpipe.Trainer.train("morphodita_parsito", train, udpipe.Sentences(), "none", options, "none", error)
        if error.occurred():
            raise SystemExit(error.message)
        file.write_bytes(data)
    return udpipe.Model.load(str(file))


def brief_udpipe(corpus: str) -> Callable[[str], str]:
    """Returns a tokenizer and tagger that have had one epoch, which serves for timing alone."""
    file = FOLDER / f"{corpus}-brief.udpipe"
    return _udpipe_pipeline(file, corpus, "epochs=1", "iterations=1", udpipe.Pipeline.DEFAULT)


def udpipe_cutter(corpus: str) -> Callable[[str], list[Record]]:
    cut = _udpipe_pipeline(FOLDER / f"{corpus}-tokenizer.udpipe", corpus, TOKENIZER_OPTIONS, "none", "none")
    return lambda text: list(conllu.read(cut(text).split("\n"), "UDPipe"))


def _udpipe_pipeline(file: Path, corpus: str, cutting: str, training: str, tagging: str) -> Callable[[str], str]:
    if not file.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        conllu.write(records(corpus, "train"), text := io.StringIO())
        reader, train, error = udpipe.InputFormat.newConlluInputFormat(), udpipe.Sentences(), udpipe.ProcessingError()
        reader.setText(text.getvalue())
        while reader.nextSentence(sentence := udpipe.Sentence()):
            train.append(sentence)
        held_out = udpipe.Sentences()
        data = udpipe.Trainer.train("morphodita_parsito", train, held_out, cutting, training, "none", error)
        if error.occurred():
            raise SystemExit(error.message)
        file.write_bytes(data)
    model = udpipe.Model.load(str(file))
    return lambda text: udpipe.Pipeline(model, "tokenize", tagging, udpipe.Pipeline.NONE, "conllu").process(text)


def for_udpipe(texts: list[list[str]]) -> list["udpipe.Sentence"]:
    return [_udpipe_sentence(list(map(Token, words))) for words in texts]


def from_udpipe(tagged: list["udpipe.Sentence"]) -> list[Token]:
    return [
        Token(w.form, w.lemma, w.upostag, w.xpostag or None, w.feats) for own in tagged for w in list(own.words)[1:]
    ]


def with_udpipe(corpus: str) -> Tagging:
    model = udpipe_model(corpus)
    return lambda texts: from_udpipe([sentence for sentence in for_udpipe(texts) if model.tag(sentence, "")])


def _udpipe_sentence(tokens: list[Token]) -> "udpipe.Sentence":
    sentence = udpipe.Sentence()
    for token in tokens:
        word = sentence.addWord(token.form)
        if token.upos:
            word.lemma, word.upostag, word.xpostag, word.feats = (cell or "" for cell in token[1:])
    return sentence


def main(corpus: str) -> None:
    dev = sentences(corpus, "dev")
    gold, texts = [token for sentence in dev for token in sentence], [[t.form for t in sentence] for sentence in dev]
    for name, load in (("UDPipe 1", with_udpipe), ("spaCy", lambda corpus: with_spacy(spacy_pipeline(corpus)))):
        print(f"{corpus:8}{name:10}", *(f"{score:6.2f}" for score in scores(gold, load(corpus)(texts))), flush=True)


if __name__ == "__main__":
    for corpus in sys.argv[1:] or DICTIONARIES:
        main(corpus)
