"""A credit says what a model owes to the data that it grew from. It travels with every model built on that one."""

from typing import Any, NamedTuple

_AND = " and "


class Credit(NamedTuple):
    """The licence and the sources go into a pipeline's meta, where `spacy package` reads them."""

    notice: str = ""  # the text of NOTICE.md
    licence: str = ""
    sources: tuple[dict[str, str], ...] = ()

    def plus(self, other: "Credit") -> "Credit":
        """Returns the credit of a model that draws on both."""
        licences = dict.fromkeys(filter(None, (*self.licence.split(_AND), *other.licence.split(_AND))))
        return Credit(
            self.notice if other.notice in self.notice else "\n".join(filter(None, (self.notice, other.notice))),
            _AND.join(licences),
            (*self.sources, *(source for source in other.sources if source not in self.sources)),
        )

    @classmethod
    def checked(cls, notice: Any, licence: Any, sources: Any) -> "Credit":
        """Makes a credit of the values in a file, whatever their types."""
        texts = ({str(key): str(value) for key, value in source.items()} for source in sources)
        return cls(str(notice), str(licence), tuple(texts))


def lemma_table_credit(language: str, release: str) -> Credit:
    """Returns what a model owes for holding a copy of simplemma's table."""
    name, url = f"simplemma {release}, its table of lemmas for {language!r}", "https://github.com/adbar/simplemma"
    terms = "MIT; its data ODbL, CC BY-SA, CC BY and others"
    notice = (
        f"The model contains a copy of the table of lemmas for {language!r} of **simplemma** {release}, by Adrien "
        f"Barbaresi (<{url}>, MIT). Its tables are drawn from Michal Měchura's lemmatization lists (ODbL), Wiktionary "
        "by way of Kaikki (CC BY-SA), FreeLing, spaCy's lookups data, UniMorph, and Eleni Metheniti's Wikinflection "
        "corpus (CC BY 4.0), whose own licences apply to them.\n"
    )
    return Credit(notice, "", ({"name": name, "url": url, "license": terms, "author": "Adrien Barbaresi"},))
