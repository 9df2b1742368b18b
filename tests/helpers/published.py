"""The accuracy that docs/benchmarks.md publishes, as a floor for the tests."""

from samples import ROOT

CORPORA = "nerkor", "szeged", "imst"  # in the order of the table's columns
MEASURES = "upos", "upos_feats", "lemma"
MARGIN = 0.1  # points


def assert_as_published(scores, corpus, row):
    """`row` is the first cell of a row of the accuracy table."""
    lines = (ROOT / "docs/benchmarks.md").read_text("utf-8").splitlines()
    (cells,) = [line.split("|")[2:] for line in lines if line.startswith(f"| {row} |")]
    for at, measure in enumerate(MEASURES, len(MEASURES) * CORPORA.index(corpus)):
        published = float(cells[at].strip(" *"))
        assert scores[measure] >= published - MARGIN, f"{measure} on {corpus} is {scores[measure]}, not {published}"
