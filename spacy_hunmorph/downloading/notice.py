"""The credit of a downloaded model: who made its data, and under which licences."""

import re
from pathlib import Path

from spacy_hunmorph.models.catalogue import Dictionary, Language, Treebank
from spacy_hunmorph.models.credit import Credit

NONCOMMERCIAL = "This licence is non-commercial: neither the treebank nor a model of it may be used commercially."

# A treebank's README ends in a block of facts, which gives people as "Surname, Name; Surname, Name".
_contributors = re.compile(r"^Contributors:[ \t]*(.*\S)", re.MULTILINE).search


def credit_for(language: Language, treebank: Treebank, files: Path, dictionary: Dictionary | str | None) -> Credit:
    """`files` is the folder that the treebank was fetched into. A dictionary outside the catalogue has only a name."""
    readme = "\n".join(file.read_text("utf-8", "replace") for file in sorted(files.glob("README*")))
    listed = _contributors(readme)
    people = [" ".join(name.split(",")[::-1]).split() for name in listed[1].split(";")] if listed else []
    authors = ", ".join(filter(None, map(" ".join, people))) or f"the contributors of UD {treebank.name}"
    sources = [
        {
            "name": f"UD {treebank.name} {treebank.release}",
            "url": treebank.url,
            "license": treebank.terms,
            "author": authors,
        }
    ]
    paragraphs = [
        f"# A model of {language.name}",
        f"This model holds statistics of the training split of the treebank **UD {treebank.name}**, release "
        f"{treebank.release}, by {authors} (<{treebank.url}>, commit {treebank.commit[:7]}). It is an adaptation "
        f"of that treebank, whose licence is **{treebank.terms}**. So is a model that is trained on top of it.",
        *[NONCOMMERCIAL] * treebank.is_noncommercial,
    ]
    if isinstance(dictionary, Dictionary):
        name = f"The Hunspell dictionary {dictionary.name}"
        sources.append({"name": name, "url": dictionary.url, "license": dictionary.terms})
        paragraphs.append(
            f"The model contains a copy of the Hunspell dictionary {dictionary.name}, which LibreOffice publishes "
            f"(<{dictionary.url}>) under {dictionary.terms}. Its README names its authors."
        )
    elif dictionary:
        sources.append({"name": f"The dictionary {dictionary}"})
        paragraphs.append(f"The model contains a copy of the dictionary {dictionary}, whose own licence applies to it.")
    return Credit("\n\n".join(paragraphs) + "\n", treebank.terms, tuple(sources))
