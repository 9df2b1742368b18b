"""The routes give a word what was typed for it, and explain what is new or outvoted."""

import pytest
from serving import Reviewer, Service

from purepos import read_corpus


def test_the_lemma_follows_the_tag_unless_it_was_typed(project):
    options = project("A tavaly ültetett fa nagy .\n", "--from", "tokens")
    with Service(*options) as service:
        reviewer, steps = Reviewer(service), []
        for typed in {"tag": "verb"}, {"tag": "adj"}, {"lemma": "ülte tett"}, {"tag": "verb def"}:
            reviewer.type_in(2, **typed)
            steps.append((reviewer.column("lemma")[2], reviewer.column("upos")[2]))
        assert steps == [("ültet", "VERB"), ("ültetett", "ADJ"), ("ülte tett", "ADJ"), ("ülte tett", "VERB")]
        assert "The lemma “ülte tett” holds a space" in reviewer.sentence["warnings"][0]
        reviewer.accept()
        reviewer.open("ültetett").type_in(2, tag="adj")
        reviewer.accept()
    assert next(read_corpus(options[-1]))[2][1:3] == ("ülte tett", "ADJ")


def test_the_editor_a_search_and_a_change_read_and_warn_alike(project):
    def search(query, change=""):
        return service.post("page/search", query=query, change=change)

    with Service(*project("A házat látom . Det\n", "--from", "tokens")) as service:
        reviewer = Reviewer(service)
        reviewer.type_in(4, tag="x")
        reviewer.accept()
        for typed in "NOUN Case=Akk", "NOUN Csae=Nom", "NOUN Mood=Ind", "SYM":
            warning = service.post("page/complete", shown={"form": "házat"}, text=typed)[0]["warning"]
            assert [warning] == search(typed)["warnings"] == search("Case=Acc", typed)["warnings"] != [""]
        assert search("Case=Acc", "lemma=x")["warnings"] == []
        assert "holds a space" in search("Case=Acc", 'lemma="x y"')["warnings"][0]
        assert search("noun acc", "dat")["rows"][0]["proposal"]["feats"] == "Case=Dat|Number=Sing"
        assert "did you mean NOUN" in search("NOUM")["warnings"][0]
        found = search("det")
        assert [row["token"]["form"] for row in found["rows"]] == ["A"] and "form=det" in found["warnings"][0]


@pytest.mark.parametrize(
    ("typed", "column", "value"), [({"lemma": "az"}, "lemma", "az"), ({"tag": "pron"}, "upos", "PRON")]
)
def test_an_outvoted_correction_wins_after_the_change_that_is_offered(project, typed, column, value):
    with Service(*project("".join(f"Itt a {number}. ház .\n" for number in range(12)), "--from", "tokens")) as service:
        reviewer = Reviewer(service)
        for _ in range(10):
            reviewer.accept()
        assert reviewer.screen["outvoted"] == []
        reviewer.type_in(1, **typed)
        (offer,) = reviewer.screen["outvoted"]
        reviewer.accept()
        assert (offer["rivals"], reviewer.screen["outvoted"]) == (10, [offer])
        assert service.tag(["Ott", "van", "a", "kutya"])[2][column] != value
        reviewer.change(offer["query"], offer["change"])
        assert service.tag(["Ott", "van", "a", "kutya"])[2][column] == value
        assert reviewer.screen["outvoted"] == []
