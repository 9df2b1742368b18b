"""What a model owes to the data that it grew from. It travels with every model that is built on that one."""

from typing import Any, NamedTuple

_AND = " and "


class Credit(NamedTuple):
    """The licence and the sources go into a pipeline's meta, where `spacy package` reads them."""

    notice: str = ""  # the text of NOTICE.md
    licence: str = ""
    sources: tuple[dict[str, str], ...] = ()

    def plus(self, other: "Credit") -> "Credit":
        """That of a model which draws on both."""
        licences = dict.fromkeys(filter(None, (*self.licence.split(_AND), *other.licence.split(_AND))))
        return Credit(
            self.notice if other.notice in self.notice else "\n".join(filter(None, (self.notice, other.notice))),
            _AND.join(licences),
            (*self.sources, *(source for source in other.sources if source not in self.sources)),
        )

    @classmethod
    def checked(cls, notice: Any, licence: Any, sources: Any) -> "Credit":
        """From the values in a file."""
        return cls(str(notice), str(licence), tuple({str(k): str(v) for k, v in own.items()} for own in sources))
