"""Works out what a download is to be made of."""

import os
from typing import NamedTuple

from spacy_hunmorph.models.catalogue import Dictionary, Language, Treebank
from spacy_hunmorph.models.receipts import Receipt


class Order(NamedTuple):
    """An order holds what the user has asked for."""

    language: Language
    treebank: Treebank
    dictionary: str | None  # as the user named it
    non_commercial: bool
    alone: bool
    parser: bool = False

    @property
    def listed_dictionary(self) -> Dictionary | None:
        """Returns the catalogue's dictionary, unless the user has named another."""
        listed = self.language.dictionary
        return listed if listed and self.dictionary in (None, listed.name, *listed.aliases) else None

    @property
    def lemma_table(self) -> str | None:
        """Returns the name of the table of lemmas that is tried beside the language's own dictionary."""
        is_wanted = self.language.lemma_table and not self.alone and (self.listed_dictionary or not self.dictionary)
        return f"simplemma:{self.language.lemma_table}" if is_wanted else None

    @property
    def companions(self) -> list[Treebank]:
        """Returns the language's other treebanks, except those that would make the model non-commercial unasked."""
        others = [other for other in (*self.language.companions, *self.language.treebanks) if other != self.treebank]
        may_be_barred = not (self.non_commercial or self.treebank.is_noncommercial)
        return [other for other in others if not self.alone and not (may_be_barred and other.is_noncommercial)]

    @property
    def barred(self) -> list[Treebank]:
        """Returns the companions that only --non-commercial would bring."""
        return [other for other in self._replace(non_commercial=True).companions if other not in self.companions]

    @property
    def tried(self) -> list[str]:
        """Returns the names of all that is tried besides the treebank and its dictionary."""
        return [*(companion.name for companion in self.companions), *filter(None, [self.lemma_table])]

    @property
    def dictionary_names(self) -> list[str]:
        """Returns the names by which a later order may ask for the same dictionary. A path is made absolute."""
        if listed := self.listed_dictionary:
            return [listed.name, *listed.aliases]
        return [os.path.abspath(name) if os.path.dirname(name) else name for name in filter(None, [self.dictionary])]

    def following(self, receipt: Receipt) -> "Order":
        """Returns the order with what the user chose for the installed model."""
        treebank = {other.name: other for other in self.language.treebanks}.get(receipt["treebank"], self.treebank)
        name, listed = next(iter(receipt["dictionary_names"]), None), self.language.dictionary
        # Where the catalogue has no dictionary, an earlier release noted whichever it had found, or "none".
        was_chosen = name and (name != listed.name if listed else "tried" in receipt or ":" in name or os.sep in name)
        dictionary, parser = self.dictionary or (name if was_chosen else None), self.parser or "parser" in receipt
        return self._replace(treebank=treebank, dictionary=dictionary, parser=parser)

    def is_met_by(self, receipt: Receipt) -> bool:
        """Tells whether the model of this receipt is the one that would be made."""
        is_same_dictionary = not self.dictionary or self.dictionary_names[0] in receipt["dictionary_names"]
        if (self.parser and "parser" not in receipt) or "lacks_pinned_dictionary" in receipt:
            return False
        return receipt["treebank"] == self.treebank.name and is_same_dictionary and receipt.get("tried") == self.tried
