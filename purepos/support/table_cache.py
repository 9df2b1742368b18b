"""The arrays of one object, which are mapped from the disk cache if it has them, and else computed and put there."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol

from purepos.support.disk_cache import CacheEntry

Arrays = Mapping[str, Any]  # of buffers


class Flat(Protocol):
    """A table whose whole content is a few flat arrays."""

    def arrays(self) -> Arrays:
        """Views of its memory, which last as long as it does."""

    def adopt(self, arrays: Arrays) -> None:
        """Use the arrays that another gave, in place of being filled."""


class TableCache:
    """One entry of the cache, in named parts. With no entry it only computes."""

    def __init__(self, entry: CacheEntry | None = None) -> None:
        self._entry = entry
        self._mapped = (entry and entry.load()) or {}
        self._computed: dict[str, Any] = {}

    @property
    def is_mapped(self) -> bool:
        """Whether the cache had the entry."""
        return bool(self._mapped)

    @property
    def is_kept(self) -> bool:
        """Whether `save` would try to write anything."""
        return bool(self._entry and self._entry.path and not self._mapped)

    def arrays(self, name: str, compute: Callable[[], Arrays]) -> Arrays:
        """The part of this name. Mapped arrays have one dimension, and are bytes unless they hold plain numbers."""
        if found := self._part(name):
            return found
        computed = compute()
        self._computed |= {f"{name}/{key}": array for key, array in computed.items()}
        return computed

    def array(self, name: str, compute: Callable[[], Any]) -> Any:
        """A part that is one array."""
        return self.arrays(name, lambda: {"": compute()})[""]

    def fill(self, name: str, tables: Sequence[Flat], compute: Callable[[], object]) -> None:
        """Gives tables their content, which `compute` would put into them."""
        parts = [self._part(f"{name}.{at}") for at in range(len(tables))]
        if not all(parts):
            compute()
        for at, (table, part) in enumerate(zip(tables, parts, strict=True)):
            table.adopt(part) if part else self.arrays(f"{name}.{at}", table.arrays)

    def save(self) -> None:
        """Writes the entry if there was none. Call it while the tables are still alive and unchanged."""
        if self._entry and self.is_kept:
            self._entry.store(self._computed)
        self._computed = {}

    def _part(self, name: str) -> Arrays:
        start = f"{name}/"
        return {key.removeprefix(start): array for key, array in self._mapped.items() if key.startswith(start)}
