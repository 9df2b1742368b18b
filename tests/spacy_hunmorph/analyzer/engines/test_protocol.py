"""An engine with only the three required methods, plugged in as `registry` describes."""

import pickle

import pytest

from spacy_hunmorph import Analysis, Analyzer, DictionaryError
from spacy_hunmorph.analyzer.engines import registry
from spacy_hunmorph.analyzer.engines.protocol import Engine
from spacy_hunmorph.analyzer.results.analysis import Member


class Row(Analysis):
    word = stem = ""

    def __init__(self, word, stem, tag):
        self.word, self.stem, self.tag = word, stem, tag

    @property
    def members(self):
        return (Member(self.word, self.word, (("po", self.tag),), ()),)

    def __str__(self):
        return f"st:{self.stem} po:{self.tag}"


class TableEngine(Engine):
    def __init__(self, rows):
        self.rows = rows

    def analyze(self, word, control=None):
        return [Row(*row) for row in self.rows if row[0] == word]

    def candidates(self, word):
        return [(row.stem, (row.tag,)) for row in self.analyze(word)]

    def state(self):
        return {"table": self.rows}


@pytest.fixture
def table(monkeypatch):
    monkeypatch.setitem(registry.BUILDERS, "table", lambda state: TableEngine(state["table"]))
    rows = [("saw", "see", "verb"), ("saw", "saw", "noun"), ("saw", "saw", "verb")]
    return Analyzer.from_state({"name": "en_table", "table": rows})


def test_three_methods_give_every_look_up(table):
    assert (table.spell("saw"), table.spell("swa"), table.language) == (True, False, "en")
    assert table.stem("saw") == table.stem("saw", depth="derivation") == ["see", "saw"]
    assert [found.to_dict()["text"] for found in table.analyze("saw", search="first")] == ["st:see po:verb"]
    assert table.guess("saw") == table.analyze("saw")
    assert table.guess("swa") == table.suggest("swa") == table.analyze("swa", tolerant=True) == []
    assert pickle.loads(pickle.dumps(table))("saw") == [("see", ("verb",)), ("saw", ("noun",)), ("saw", ("verb",))]


def test_what_an_engine_lacks_is_refused(table):
    with pytest.raises(ValueError, match="cannot generate"):
        table.paradigm("see")
    with pytest.raises(ValueError, match="cannot take new words"):
        table.add("seen")
    assert table.revision == 0


def test_a_state_needs_an_engine():
    with pytest.raises(DictionaryError, match="no engine"):
        Analyzer.from_state({"name": "en_table", "rows": []})
