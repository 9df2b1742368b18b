"""Flags in their four notations, and the table that gives each distinct set of them a number."""

import re
from functools import cached_property

_LEADING_DIGITS = re.compile(rb"\s*(\d{1,9})")


def leading_number(raw: bytes) -> int | None:
    """The number that a field starts with. Hunspell ignores what follows it, and dictionaries rely on that."""
    match = _LEADING_DIGITS.match(raw)
    return int(match[1]) if match else None


class FlagSets:
    """Sets of flags by number; number 0 is the empty set.

    Flags are read from bytes, never from decoded text: hu_HU declares UTF-8, yet its flags are raw bytes.
    """

    def __init__(self, notation: str = "char", sets: list[frozenset[int]] | None = None) -> None:
        self.notation = notation  # or FLAG's "long", "num", "utf-8"
        self.sets = sets or [frozenset()]
        self._aliases: list[int] = []
        self._fields: dict[bytes, int] = {}

    @cached_property
    def _numbers(self) -> dict[frozenset[int], int]:
        return {flags: number for number, flags in enumerate(self.sets)}

    def __getitem__(self, number: int) -> frozenset[int]:
        return self.sets[number]

    def parse(self, raw: bytes) -> list[int]:
        if self.notation == "long":
            return [high << 8 | low for high, low in zip(raw[::2], raw[1::2], strict=False)]
        if self.notation == "num":
            try:
                return [int(part) & 0xFFFFFFF for part in raw.split(b",")]
            except ValueError:
                return [leading_number(part) or 0 for part in raw.split(b",") if part]
        if self.notation == "utf-8":
            return [ord(letter) for letter in raw.decode("utf-8", "replace")]
        return list(raw)

    def parse_one(self, raw: bytes) -> int:
        flags = self.parse(raw)
        return flags[0] if flags else raw[0] << 8

    def name(self, flag: int) -> str:
        if self.notation == "long":
            return chr(flag >> 8) + chr(flag & 0xFF)
        return str(flag) if self.notation == "num" else chr(flag)

    def number_of(self, flags: frozenset[int]) -> int:
        number = self._numbers.setdefault(flags, len(self.sets))
        if number == len(self.sets):
            self.sets.append(flags)
        return number

    def add_alias(self, raw: bytes) -> None:
        self._aliases.append(self.number_of(frozenset(self.parse(raw))))

    def read(self, raw: bytes) -> int:
        """The set written after a slash: its flags, or the number of an AF line."""
        number = self._fields.get(raw)
        if number is None:
            if self._aliases:
                alias = leading_number(raw) or 0
                number = self._aliases[alias - 1] if 0 < alias <= len(self._aliases) else 0
            else:
                number = self.number_of(frozenset(self.parse(raw)))
            self._fields[raw] = number
        return number
