"""The model file: a header with the format's version, then compressed msgpack. See docs/formats.md."""

import zlib
from dataclasses import asdict
from functools import partial
from hashlib import sha256
from typing import Any, NamedTuple

import numpy as np
import srsly

from purepos import old_formats
from purepos.counts.corpus_counts import FIRST_NAMES, MAX_TAGS, Counts, layout
from purepos.counts.tables import CountTable, Numbering
from purepos.decode.corrections import Corrections
from purepos.decode.weights import Weights
from purepos.errors import ModelError
from purepos.formats.header import Header
from purepos.formats.inflating import inflate
from purepos.options import Options, Tuning
from purepos.support.byte_planes import from_planes, to_planes
from purepos.support.collector import without_collector
from purepos.support.disk_cache import CacheEntry
from purepos.support.table_cache import Arrays, TableCache

HEADER = Header(b"purepos model\n", 4, "a purepos model")

LEAST_CACHED = 200_000  # bytes of a file; a smaller model is built in no time

_FOREIGN_MODELS = {b"\xac\xed": "the Java PurePos", b"\x84\x95\xa6": "HunPos"}


class Content(NamedTuple):
    """This is all that a model file holds."""

    counts: Counts
    options: Options
    tuning: Tuning
    weights: Weights | None
    prior: bytes | None  # another model file
    corrections: tuple[Corrections, ...]
    origin: str | None = None  # a hash of the file, if it is large enough to be worth caching


def pack(model: Content) -> bytes:
    """Returns the bytes of a model file. Equal counts give equal bytes."""
    counts = model.counts.canonical()
    content: dict[str, Any] = {
        "options": asdict(model.options),
        "tuning": model.tuning.packed(),
        "rescorer": model.weights and model.weights.packed(),
        "prior": model.prior,
        "names": {name: getattr(counts, name).values for name in FIRST_NAMES},
        "tallies": {name: _pack_table(getattr(counts, name)) for name in counts.layout},
        "corrections": [layer.packed() for layer in model.corrections],
    }
    return HEADER.to_bytes() + zlib.compress(srsly.msgpack_dumps(content), 4)


def unpack(data: bytes, name: str) -> Content:
    """Reads a model file of any version. Everything that a kernel will use as an index is checked here."""
    for magic, program in _FOREIGN_MODELS.items():
        if data.startswith(magic):
            raise ModelError(f"{name} is a model of {program}, which cannot be converted; retrain from its corpus")
    version, packed = HEADER.read(data, name, ModelError)
    try:
        origin = sha256(data).hexdigest() if len(data) >= LEAST_CACHED else None
        cache = TableCache(CacheEntry("counts", origin) if origin else None)
        content = _from_arrays(cache.arrays("content", lambda: _checked_arrays(packed, version)))
        cache.save()
        return content._replace(origin=origin)
    except (ValueError, TypeError, KeyError, IndexError, AttributeError) as error:
        raise ModelError(f"{name} is damaged: {error}") from None


def _pack_table(table: CountTable) -> list[tuple[int, bytes]]:
    """Returns each column in as few bytes as it needs. The first is stored as differences."""
    columns = [np.diff(table.rows[:, 0], prepend=0), *table.rows.T[1:], table.counts]
    widths = [np.min_scalar_type(column.max(initial=0)).itemsize for column in columns]
    return [(width, to_planes(column.astype(f"u{width}"))) for width, column in zip(widths, columns, strict=True)]


def _unpack_table(packed: Any, limits: list[int]) -> CountTable:
    *columns, counts = (from_planes(planes, f"u{width}").astype(np.int64) for width, planes in packed)
    if any(column.min(initial=0) < 0 or column.max(initial=0) >= 2**31 for column in columns):
        raise ValueError("a number is out of range")
    columns[0] = np.cumsum(columns[0])
    rows = np.empty((len(counts), len(limits)), np.int32)
    for at, (column, limit) in enumerate(zip(columns, limits, strict=True)):
        if column.max(initial=0) >= limit or len(column) != len(counts):
            raise ValueError("a number is out of range")
        rows[:, at] = column
    if counts.min(initial=1) < 1:
        raise ValueError("a count is not positive")
    return CountTable(rows, counts)


def _from_arrays(arrays: Arrays) -> Content:
    content = srsly.msgpack_loads(arrays["settings"], use_list=False)
    options = Options(**content["options"])
    counts = Counts(options)
    for name in FIRST_NAMES:
        setattr(counts, name, Numbering.unpacking(content["sizes"][name], partial(_unpack_names, arrays[name])))
    for name, columns in counts.layout.items():
        rows = np.frombuffer(arrays[f"{name}.rows"], np.int32).reshape(-1, len(columns))
        setattr(counts, name, CountTable(rows, np.frombuffer(arrays[f"{name}.counts"], np.int64)))
    weights = Weights.unpacked({**content["rescorer"], "table": arrays["weights"]}) if content["rescorer"] else None
    tuning, corrections = Tuning.unpacked(content["tuning"]), tuple(map(Corrections.unpacked, content["corrections"]))
    return Content(counts, options, tuning, weights, bytes(arrays["prior"]) or None, corrections)


@without_collector()
def _unpack_names(data: Any) -> Any:
    return srsly.msgpack_loads(data, use_list=False)


def _checked_arrays(packed: bytes, version: int) -> Arrays:
    """Returns the content as flat arrays, which the disk cache can map."""
    content = old_formats.converted(srsly.msgpack_loads(inflate(packed), use_list=False), version)
    names, rescorer = content["names"], content["rescorer"]
    for name, first in FIRST_NAMES.items():
        if names[name][0] != first or not isinstance(names[name], tuple):
            raise ValueError(f"its {name} are malformed")
        if len(set(names[name])) < len(names[name]):
            raise ValueError(f"its {name} are not distinct")
    texts = [*names["words"], *names["lemmas"]]
    texts += [text for parts in (*names["edits"], *names["signatures"]) for text in parts]
    texts += [text for tag in names["tags"] for text in tag if text is not None]
    records = (*names["tags"], *names["edits"])
    if (
        set(map(type, texts)) != {str}
        or set(map(type, (*records, *names["signatures"]))) != {tuple}
        or set(map(len, records)) != {3}
        or len(names["tags"]) > MAX_TAGS
    ):
        raise ValueError("its names are malformed")
    settings = {
        "options": content["options"],
        "tuning": content["tuning"],
        "rescorer": rescorer and {**rescorer, "table": None},
        "corrections": content["corrections"],
        "sizes": {name: len(names[name]) for name in FIRST_NAMES},
    }
    arrays: dict[str, Any] = {name: srsly.msgpack_dumps(names[name]) for name in FIRST_NAMES}
    arrays |= {"settings": srsly.msgpack_dumps(settings), "prior": memoryview(content["prior"] or b"")}
    arrays["weights"] = memoryview(rescorer["table"] if rescorer else b"")
    for name, columns in layout(Options(**content["options"])).items():
        table = _unpack_table(content["tallies"][name], [len(names[column]) if column else 2**31 for column in columns])
        arrays |= {f"{name}.rows": table.rows, f"{name}.counts": table.counts}
    return arrays
