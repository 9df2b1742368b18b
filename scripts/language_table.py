"""Prints the table of docs/languages.md from the catalogue."""

from spacy_hunmorph.models import catalogue

print("| Code | Language | Treebank | Its licence | Its lemmas | Dictionary | Its licence |")
print("| --- " * 7 + "|")
for language in catalogue.languages().values():
    own = language.dictionary
    for treebank in language.treebanks:
        cells = [f"`{language.code}`", language.name, *((own.name, own.licence or "In its files") if own else ("", ""))]
        code, name, *dictionary = cells if treebank is language.treebanks[0] else [""] * len(cells)
        licence = f"**{treebank.licence}**" if treebank.is_noncommercial else treebank.licence
        link = f"[{treebank.name}]({treebank.url})"
        print("|", " | ".join([code, name, link, str(licence), treebank.lemmas.capitalize(), *dictionary]), "|")
