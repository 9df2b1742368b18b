"""What `download` tells the user of its sources and of the model's scores."""

from spacy_hunmorph.downloading.notice import NONCOMMERCIAL
from spacy_hunmorph.models.catalogue import Resource, Treebank

SMALL_TREEBANK = 30_000  # words

_TITLES = {"words": "words", "sentences": "sentences", "upos": "UPOS", "all_tags": "all tags", "lemmas": "lemmas"}
_TITLES |= {"uas": "UAS", "las": "LAS"}


def offer(resource: Resource, is_companion: bool = False) -> str:
    """Returns the lines that name a source, its licence and whatever would surprise a user of it."""
    if not isinstance(resource, Treebank):
        return f"  the dictionary {resource.name}, of LibreOffice, under {resource.terms}"
    role = "companion" if is_companion else "treebank"
    lines = [f"  the {role} {resource.name}, of UD {resource.release}, under {resource.terms}"]
    lines += [NONCOMMERCIAL] * resource.is_noncommercial
    if resource.words and resource.words < SMALL_TREEBANK:
        lines.append(f"It is small, with {resource.words:,} words to learn from, so expect more errors on other text.")
    return "\n    ".join(filter(None, [*lines, "" if is_companion else resource.note]))


def scores_in_words(scores: dict[str, float] | None, treebank: Treebank) -> str:
    """Returns a sentence with the scores, and with what they were measured on."""
    if not scores:
        return "The treebank has no development split, so there are no scores."
    shown = scores | ({"lemmas": scores["given_lemmas"]} if "given_lemmas" in scores else {})
    figures = ", ".join(f"{title} {shown[key]:.1f}" for key, title in _TITLES.items() if key in shown)
    lack = " Words that have no lemma in the treebank are left out of the score for lemmas." * (
        "given_lemmas" in scores
    )
    if treebank.is_learned_whole:
        return f"F1 from the raw text of a held-out fifth, before the model learned that too: {figures}.{lack}"
    return f"F1 from the raw text of the development split: {figures}.{lack}"


def users_files(names: list[str]) -> str:
    """Returns the words for the files that a download has left alone."""
    return f"what you added or changed: {', '.join(names)}"


def example_command(text: str, model: str) -> str:
    """Returns a command with which to try a model."""
    return f'echo "{text}" | hunmorph tag -m {model}'
