"""What the search finds, as numbers of entries and rules. `results` puts them into words.

In an English dictionary, "unlocked" has one reading. Its only member is the row of the entry "lock", with the number
of the rule for "un" as its prefixes and that of the rule for "ed" as its suffixes. A compound has several members.
"""

from typing import NamedTuple


class AffixedEntry(NamedTuple):
    """An entry and the affix rules on it, by their numbers. Rules are listed from the stem outwards."""

    row: int  # in the lexicon
    prefixes: tuple[int, ...]
    suffixes: tuple[int, ...]


class Reading(NamedTuple):
    """One way in which the dictionary makes a word."""

    spelling: str  # in the dictionary's own case
    members: tuple[AffixedEntry | str, ...]  # text is a joiner such as "-", or a number that stands before one

    @property
    def last_member(self) -> AffixedEntry:
        """The member that inflects."""
        return next(member for member in reversed(self.members) if not isinstance(member, str))
