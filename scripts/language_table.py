"""Prints the table of docs/languages.md from the catalogue."""

from spacy_hunmorph.models import catalogue

print("| Code | Language | Treebank | Its licence | Its lemmas | Dictionary | Its licence | Further companions |")
print("| --- " * 8 + "|")
for language in catalogue.languages().values():
    own = language.dictionary
    for treebank in language.treebanks:
        cells = [f"`{language.code}`", language.name, *((own.name, own.licence or "In its files") if own else ("", ""))]
        names = ((other.name.partition("-")[2], other.is_noncommercial) for other in language.companions)
        cells.append(", ".join(f"**{name}**" if is_barred else name for name, is_barred in names))
        code, name, *dictionary = cells if treebank is language.treebanks[0] else [""] * len(cells)
        licence = f"**{treebank.licence}**" if treebank.is_noncommercial else treebank.licence
        link = f"[{treebank.name}]({treebank.url})"
        print("|", " | ".join([code, name, link, str(licence), treebank.lemmas.capitalize(), *dictionary]), "|")
