"""Prints the table of docs/languages.md from the catalogue."""

from spacy_hunmorph.models import catalogue

print("|Code|Treebank|Its licence|Dictionary, and its licence|Companions|Size, and surprises|")
print("|---" * 6 + "|")
for language in catalogue.languages().values():
    own = language.dictionary
    names = ((other.name.partition("-")[2], other.is_noncommercial) for other in language.companions)
    companions = ", ".join(f"**{name}**" if is_barred else name for name, is_barred in names)
    cells = f"`{language.code}`", f"{own.name}: {own.terms}" if own else "", companions
    for treebank in language.treebanks:
        code, *sources = cells if treebank is language.treebanks[0] else [""] * len(cells)
        licence = f"**{treebank.licence}**" if treebank.is_noncommercial else treebank.terms
        size = treebank.words and f"{treebank.words:,} words."
        notes = " ".join(filter(None, [size, "Automatic lemmas." * (treebank.lemmas == "automatic"), treebank.note]))
        print("|".join(["", code, f"[{treebank.name}]({treebank.url})", licence, *sources, notes, ""]))
