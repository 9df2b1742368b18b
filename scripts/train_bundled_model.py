"""Trains the bundled model: train_bundled_model.py NERKOR_TRAINING_SPLIT ELTE_TRAINING_SPLIT [tokenizer]

With "tokenizer" at the end, the tagger is left as it is.
"""

import json
import sys
from collections.abc import Iterable, Iterator
from dataclasses import replace

from purepos import Record, Tagger, Token, read_corpus
from purepos.companions.conventions import Conventions
from purepos.formats.surface import SurfaceToken, record_of
from purepos.tokens import as_written, tag_of
from purepos.train.particles import learned_particles
from spacy_hunmorph.analyzer import Analyzer
from spacy_hunmorph.models import DICTIONARY, MODEL_FILE, NUMBERS_FILE, TAGS_FILE, TOKENIZER_FILE
from spacy_hunmorph.pipeline import tokenizer_file
from spacy_hunmorph.pipeline.language_data import word_lists
from spacy_hunmorph.segmenter.gold import Sample
from spacy_hunmorph.segmenter.segmenter import Segmenter

_CLOSING, _OPENING = set(".,;:!?…”"), set("„")
_NERKOR_TOKENS = 250_000  # no more than ELTE has


def main(nerkor: str, elte: str, only: str = "") -> None:
    analyzer, records = Analyzer.load(DICTIONARY), list(read_corpus(nerkor))
    segmenter = Segmenter(None, analyzer).having_learned(Sample(respaced(records, analyzer), _NERKOR_TOKENS).runs)
    segmenter = segmenter.having_learned(Sample(read_corpus(elte)).runs)  # it has real spaces, and so the last word
    TOKENIZER_FILE.write_bytes(tokenizer_file.pack(Segmenter(segmenter.model)))
    print(f"{TOKENIZER_FILE.name}: {TOKENIZER_FILE.stat().st_size:,} bytes")
    if only != "tokenizer":
        sentences = [[Token(*token[:2], *as_written(tag_of(token))) for token in record] for record in records]
        tagger = trained(sentences, [record.tokens for record in read_corpus(elte)], analyzer)
        tagger.save(MODEL_FILE)
        TAGS_FILE.write_text(json.dumps(tagger.tags).replace("], [", "],\n[") + "\n")
        NUMBERS_FILE.write_text(json.dumps(word_lists(tagger)[1], ensure_ascii=False) + "\n", "utf-8")
        print(f"{MODEL_FILE.name}: {tagger.token_count:,} tokens, {MODEL_FILE.stat().st_size:,} bytes")


def trained(nerkor: list[list[Token]], elte: list[list[Token]], analyzer: Analyzer) -> Tagger:
    """NerKor's counts and ELTE's, under a rescorer that is fitted on NerKor alone."""
    tagger = Tagger(analyzer)
    tagger.learn(nerkor)
    tagger.learn(Conventions(tagger).converted(elte))
    tagger.fit_rescorer(nerkor, second_pass=False)  # a network would halve the speed
    tagger.offer_particles(learned_particles(elte, analyzer))
    return quickened(tagger)


def quickened(tagger: Tagger) -> Tagger:
    """With so large a corpus, far lemmas earn nothing on standard text, and further guessed tags next to nothing."""
    tagger = tagger.with_tuning(replace(tagger.tuning, doubtful_lemma=1.0))
    tagger.options = replace(tagger.options, max_guessed=4)
    return tagger


def respaced(records: Iterable[Record], analyzer: Analyzer) -> Iterator[Record]:
    """NerKor records no spaces, so put each mark where Hungarian spelling has it.

    A sentence is left out if it has a mark whose spaces cannot be told, such as a slash; a bracket, since the two
    corpora cut "(2)" differently; or an abbreviation at its end, where NerKor has often broken a sentence off.
    """
    for record in records:
        marks = [word for word in record.words if not any(map(str.isalnum, word))]
        if marks.count('"') % 2 or not all(word in '"–' or set(word) <= _CLOSING or word in _OPENING for word in marks):
            continue
        ending = "".join(record.words[-2:])
        if record.words[-1] == "." and ending[0].isalpha() and any(lemma == ending for lemma, _ in analyzer(ending)):
            continue
        tokens, is_quoted = [], False
        for token, following in zip(record, [*record.words[1:], ""], strict=True):
            is_quoted ^= token.form == '"'
            opens = token.form in _OPENING or (token.form == '"' and is_quoted)
            next_closes = bool(following) and (set(following) <= _CLOSING or (following == '"' and is_quoted))
            tokens.append(SurfaceToken(token.form, (token,), not (opens or next_closes)))
        yield record_of(tokens)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
