"""Tagging and training on Apache Spark, with the extra `spark`. See docs/spark.md."""

import os
from collections.abc import Iterable, Iterator
from functools import partial
from hashlib import blake2b
from types import SimpleNamespace
from typing import Any, cast

import numpy as np
import spacy
from numpy.typing import NDArray
from spacy.attrs import IDX, LEMMA, MORPH, ORTH, POS, TAG
from spacy.language import Language
from spacy.tokens import Doc

try:
    import pyarrow as pa
    from pyspark.errors import AnalysisException
    from pyspark.sql import Column, DataFrame, Row, types
    from pyspark.sql.functions import arrow_udf  # type: ignore[attr-defined]
except ImportError as error:
    raise ImportError(f"{error}; install spacy-hunmorph with its extra 'spark'") from None

from purepos import Options, Record, Tagger, Token
from purepos.formats import conllu
from purepos.formats.conllu_lines import read_verbatim
from purepos.formats.text import MAX_LINE_LENGTH, split_lines
from purepos.tokens import is_annotated, sorted_features
from spacy_hunmorph import loading, training
from spacy_hunmorph.documents.lexicon import LexiconSource
from spacy_hunmorph.pipeline import language_data, multiwords
from spacy_hunmorph.pipeline.codec import Codec
from spacy_hunmorph.pipeline.host import keeps_sentences
from spacy_hunmorph.pipeline.plain_text import bounded_vocabulary, tokenized
from spacy_hunmorph.segmenter.gold import MAX_TOKENS, Run, Sample

__all__ = ["annotate", "train"]

_ATTRIBUTES = dict(zip(Token._fields, (ORTH, LEMMA, POS, TAG, MORPH), strict=True))
_TOKEN = types.StructType(
    [
        *(types.StructField(name, types.StringType()) for name in _ATTRIBUTES),
        types.StructField("start", types.IntegerType()),
    ]
)
_KEPT_PIPELINES = 2
_BATCH_TEXTS = 1000

_loaded: dict[bytes, Language] = {}  # Spark reuses a Python worker from task to task


def annotate(
    frame: DataFrame,
    column: str = "text",
    *,
    model: str | os.PathLike[str] | Language = "hu",
    output: str = "tokens",
    lexicon: LexiconSource | None = None,
) -> DataFrame:
    """Add a column that holds each text's tokens: form, lemma, upos, xpos, feats and start.

    The model, with its dictionary and any `lexicon`, travels from the driver, so the workers need only this package.
    """
    texts, kind = _resolved(frame, column)
    if not isinstance(kind, types.StringType):
        raise TypeError(f"the column {column!r} must hold strings, not {kind.simpleString()}")
    if output.lower() in map(str.lower, frame.columns):
        raise ValueError(f"the DataFrame already has a column {output!r}; choose another with output=")
    if isinstance(model, Language) and lexicon is not None:
        raise TypeError("a pipeline brings its own lexicon; give lexicon= to spacy_hunmorph.load")
    nlp = model if isinstance(model, Language) else loading.load(model, lexicon=lexicon)
    config, data = nlp.config.to_str(), nlp.to_bytes()
    context = None if _is_connect(frame) else frame.sparkSession.sparkContext
    shipped = context.broadcast((config, data)) if context else SimpleNamespace(value=(config, data))
    key = blake2b(config.encode() + data).digest()

    def tokens(batches: Iterator[pa.Array]) -> Iterator[pa.Array]:
        return _annotate_batches(key, shipped, batches)

    # Spark would evaluate a deterministic function again for each filter on its result.
    function = arrow_udf(tokens, types.ArrayType(_TOKEN)).asNondeterministic()
    return frame.withColumn(output, function(texts.cast("binary")))  # a string of Spark's need not be valid UTF-8


def train(
    frame: DataFrame,
    column: str = "tokens",
    *,
    lang: str | None = None,
    dictionary: str | None = None,
    base: str | None = None,
    tokenizer: str | None = None,
) -> Language:
    """Count each partition, add up the counts, and return the pipeline that `hunmorph train` would make.

    A row is a sentence as an array of structs with a form and some of lemma, upos, xpos and feats; or it is a string
    with any number of sentences in CoNLL-U.
    """
    if tokenizer not in (None, "learned", "spacy"):
        raise ValueError(f"tokenizer is 'learned' or 'spacy', not {tokenizer!r}")
    if _is_connect(frame):
        raise TypeError("train() needs a classic SparkSession, since Spark Connect has no RDDs")
    sentences, kind = _resolved(frame, column)
    element = kind.elementType if isinstance(kind, types.ArrayType) else None
    is_text = isinstance(kind, types.StringType)
    if not is_text and not (isinstance(element, types.StructType) and "form" in element.names):
        raise TypeError(f"the column {column!r} must hold CoNLL-U or arrays of structs with a form")
    nlp, component = loading.for_training(base, dictionary, lang, None)
    rows, options = frame.select(sentences).rdd, component.tagger.options

    def counted(has_features: bool) -> Tagger:
        parts = rows.mapPartitions(partial(_count, options, has_features))
        return parts.treeAggregate(Tagger(options=options), _sum, _sum)

    total = counted(True)
    if not total.token_count:
        raise ValueError(f"no annotated sentences in the column {column!r}")
    # No partition can tell by itself whether "_" is "no features" or a missing column.
    if is_text and not any(feats for *_, feats in total.tags):
        total = counted(False)
    component.tagger.merge(total)
    runs: list[Run] = []
    if is_text and tokenizer != "spacy":  # weights are no sum, so the driver fits them, on a sample of each partition
        share = MAX_TOKENS // rows.getNumPartitions()
        runs = rows.mapPartitions(partial(_sample, share if total.token_count > MAX_TOKENS else MAX_TOKENS)).collect()
    training.train_tokenizer(nlp, component, runs, tokenizer, not base)
    language_data.learn(nlp, component.tagger)
    return nlp


def _is_connect(frame: DataFrame) -> bool:
    """Spark Connect has no broadcasts either, so there the model travels inside the function."""
    return type(frame).__module__.startswith("pyspark.sql.connect")


def _resolved(frame: DataFrame, name: str) -> tuple[Column, types.DataType]:
    """The column of this very name or, failing that, the one that Spark finds: "TEXT" for text, or "s.text"."""
    try:
        column = frame["`" + name.replace("`", "``") + "`" if name in frame.columns else name]
        return column, frame.select(column).schema[0].dataType
    except AnalysisException:
        raise ValueError(
            f"the DataFrame has no column {name!r}, or several; it has {', '.join(frame.columns)}"
        ) from None


def _pipeline(key: bytes, shipped: Any) -> Language:
    if key not in _loaded:
        if len(_loaded) >= _KEPT_PIPELINES:
            del _loaded[next(iter(_loaded))]
        config, data = shipped.value
        nlp = spacy.util.load_model_from_config(spacy.util.load_config_from_str(config)).from_bytes(data)
        nlp.select_pipes(disable=[name for name, pipe in nlp.pipeline if keeps_sentences(pipe)])  # no column has trees
        if nlp.pipe_names == ["hunmorph"]:  # spaCy's limit is for the memory that neural components take
            nlp.max_length = MAX_LINE_LENGTH
        _loaded[key] = nlp
    return _loaded[key]


def _annotate_batches(key: bytes, shipped: Any, batches: Iterable[pa.Array]) -> Iterator[pa.Array]:
    nlp = _pipeline(key, shipped)
    for batch in batches:
        for start in range(0, len(batch), _BATCH_TEXTS):
            with bounded_vocabulary(nlp):
                tokens = _tokens(nlp, batch.slice(start, _BATCH_TEXTS))
            yield tokens


def _tokens(nlp: Language, texts: pa.Array) -> pa.ListArray:
    """Column by column, so that only the distinct values become Python strings."""
    codec = Codec(nlp.vocab)
    docs = (_doc(nlp, (text or b"").decode("utf-8", "replace")) for text in texts.to_pylist())
    arrays = [_words(doc, codec) for doc in nlp.pipe(docs)]
    *columns, starts = np.concatenate(arrays).T
    fields = []
    for name, codes in zip(_ATTRIBUTES, columns, strict=True):
        distinct, places = np.unique(codes, return_inverse=True)
        values = [nlp.vocab.strings[code] or None for code in distinct.tolist()]
        if name == "feats":
            values = [value and sorted_features(value) for value in values]
        fields.append(pa.array(values, pa.string()).take(places))
    tokens = pa.StructArray.from_arrays([*fields, pa.array(starts.astype(np.int32))], _TOKEN.names)
    offsets = np.cumsum([0, *map(len, arrays)], dtype=np.int32)
    return pa.ListArray.from_arrays(offsets, tokens, mask=texts.is_null())


def _doc(nlp: Language, text: str) -> Doc:
    return nlp.make_doc(text) if len(text) > nlp.max_length else tokenized(nlp, text)  # the first refuses it


def _words(doc: Doc, codec: Codec) -> NDArray[np.uint64]:
    """A row for each word. Those of a Token like "du" all start where it does."""
    array: Any = doc.to_array([*_ATTRIBUTES.values(), IDX])
    merged = {at: token.words for at, token in multiwords.merged_in(doc).items()}
    if not merged:
        return cast(NDArray[np.uint64], array)
    rows = []
    for at, row in enumerate(array.tolist()):
        words = merged.get(at, ())
        rows += [(doc.vocab.strings.add(word.form), *codec.codes(word), row[-1]) for word in words] or [row]
    return np.array(rows, np.uint64)


def _sample(size: int, rows: Iterable[Row]) -> list[Run]:
    return Sample((record for (value,) in rows if value for record in _records(value)), size).runs


def _records(text: str) -> Iterator[Record]:
    return read_verbatim(split_lines(text), f"the row that starts {text[:60]!r}")


def _count(options: Options, has_features: bool, rows: Iterable[Row]) -> Iterator[Tagger]:
    """With no dictionary: the driver analyses each distinct word once, at the end."""
    tagger = Tagger(options=options)
    sentences = (sentence for (value,) in rows if value for sentence in _sentences(value))
    annotated = (sentence for sentence in sentences if is_annotated(sentence))
    tagger.learn(annotated if has_features else map(conllu.without_features, annotated))
    yield tagger


def _sentences(value: str | list[Row]) -> Iterable[list[Token]]:
    if isinstance(value, str):
        return (record.tokens for record in _records(value))
    tokens = (Token._make(map(item.asDict().get, Token._fields)) for item in value)
    # Whitespace is no word, and spaCy lets UPOS stand in for a missing XPOS.
    return [[t._replace(xpos=None) if t.xpos == t.upos else t for t in tokens if not (t.form or "").isspace()]]


def _sum(left: Tagger, right: Tagger) -> Tagger:
    left.merge(right)
    return left
