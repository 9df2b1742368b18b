"""Writes the credit of a downloaded model: who made its data, and under which licences."""

import re
from pathlib import Path

from spacy_hunmorph.models.catalogue import Dictionary, Language, Treebank
from spacy_hunmorph.models.credit import Credit

NONCOMMERCIAL = "This licence is non-commercial: neither the treebank nor a model of it may be used commercially."

# A treebank's README ends in a block of facts, which gives people as "Surname, Name; Surname, Name".
_contributors = re.compile(r"^Contributors:[ \t]*(.*\S)", re.MULTILINE).search


def credit_for(language: Language, treebanks: dict[Treebank, Path], dictionary: Dictionary | str | None) -> Credit:
    """Returns the credit for treebanks in their fetched folders. A dictionary outside the catalogue is a name."""
    credit = Credit(f"# A model of {language.name}\n")
    for at, (treebank, files) in enumerate(treebanks.items()):
        credit = credit.plus(_of_treebank(treebank, files, is_companion=at > 0))
    if isinstance(dictionary, Dictionary):
        source = {
            "name": f"The Hunspell dictionary {dictionary.name}",
            "url": dictionary.url,
            "license": dictionary.terms,
        }
        notice = (
            f"The model contains a copy of the Hunspell dictionary {dictionary.name}, which LibreOffice publishes "
            f"(<{dictionary.url}>) under {dictionary.terms}. Its README names its authors.\n"
        )
        return credit.plus(Credit(notice, "", (source,)))
    if dictionary:
        notice = f"The model contains a copy of the dictionary {dictionary}, whose own licence applies to it.\n"
        return credit.plus(Credit(notice, "", ({"name": f"The dictionary {dictionary}"},)))
    return credit


def _of_treebank(treebank: Treebank, files: Path, is_companion: bool) -> Credit:
    readme = "\n".join(file.read_text("utf-8", "replace") for file in sorted(files.glob("README*")))
    listed = _contributors(readme)
    people = [" ".join(name.split(",")[::-1]).split() for name in listed[1].split(";")] if listed else []
    authors = ", ".join(filter(None, map(" ".join, people))) or f"the contributors of UD {treebank.name}"
    part = "the training split of " * any("-train" in file.name for file in treebank.files)
    change = ", with its labels brought to the first treebank's conventions by a model" * is_companion
    notice = (
        f"This model {'also ' * is_companion}holds statistics of {part}the treebank **UD {treebank.name}**, release "
        f"{treebank.release}, by {authors} (<{treebank.url}>, commit {treebank.commit[:7]}){change}. It is an "
        f"adaptation of that treebank, whose licence is **{treebank.terms}**. So is a model that is trained on top "
        "of it.\n"
    )
    name = f"UD {treebank.name} {treebank.release}"
    source = {"name": name, "url": treebank.url, "license": treebank.terms, "author": authors}
    return Credit(notice + f"\n{NONCOMMERCIAL}\n" * treebank.is_noncommercial, treebank.terms, (source,))
