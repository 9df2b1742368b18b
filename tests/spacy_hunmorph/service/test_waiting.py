"""Each sentence waits until it is done, for one reviewer, whatever becomes of the pool."""

import pytest
from samples import TRAIN, forms
from serving import Reviewer, Service

from purepos import Token, read_corpus
from spacy_hunmorph.service.relocation import relocated

EMPTY = "--lang", "xx", "--from", "tokens"


def accept(reviewer, status=200):
    return reviewer.accept(status, [Token(form, form, "X") for form in reviewer.column("form")])


def offered(reviewer):
    found = []
    while reviewer.sentence:
        found.append(" ".join(reviewer.column("form")))
        accept(reviewer)
    return found


def test_an_unchanged_sentence_comes_back_in_another_pool(project):
    with Service(*project("a b\nc d\n", *EMPTY)) as service:
        accept(Reviewer(service))
    with Service(*project("e f\n", *EMPTY, name="other.txt")) as service:
        reviewer = Reviewer(service)
        reviewer.reverse()
        assert offered(reviewer) == ["a b", "e f"]


def test_an_undo_strands_no_work_of_another_tab(project):
    options = project("a b\nc d\ne f\n", *EMPTY)
    with Service(*options) as service:
        one, other = Reviewer(service, "a"), Reviewer(service, "b")
        accept(one)
        accept(one)
        other.open("e").type_in(0, lemma="mine")
        assert "no longer" in one.reverse(status=409)
        one.look().reverse()
        assert one.screen["note"].startswith("Undone: accepting “a b”. It passed over accepting “e f”")
        other.accept()
        other.open("e").step("sentence/take_back")
        one.look(other.sentence["key"]).step("sentence/discard")
        assert other.look().screen["blocked"]["undo"] == "taking back “e f”"
        one.reverse()
        other.look().reverse()
    assert [[token.lemma for token in record] for record in read_corpus(options[-1])] == [["mine", "f"]]


def test_an_edit_brings_back_what_another_tab_has_discarded(project):
    with Service(*project("a b\nc d\n", *EMPTY)) as service:
        one, other = Reviewer(service, "a"), Reviewer(service, "b")
        one.look(other.sentence["key"]).step("sentence/discard")
        other.type_in(0, lemma="mine")
        assert other.column("lemma") == ["mine", "d"] and "brought it back" in other.screen["note"]


@pytest.mark.parametrize("name", ["pool.txt", "renamed.txt"])
def test_mended_ends_outlast_an_edit_of_the_pool(project, name):
    text = "a b\nc d\ne f g h\ni j\nk l\n"
    with Service(*project(text, *EMPTY)) as service:
        reviewer = Reviewer(service)
        reviewer.step("join", step=1)
        accept(reviewer)
        reviewer.step("split", at=2)
        reviewer.step("sentence/discard")
        accept(reviewer)
        reviewer.step("join", step=1)
    with Service(*project(f"new line\n{text}g h too\n", *EMPTY, name=name)) as service:
        reviewer = Reviewer(service)
        reviewer.step("split", at=1)
        assert offered(reviewer) == ["i", "j k l", "new line", "g h too"]


def test_a_moved_sentence_does_not_cut_a_longer_one():
    assert list(relocated("Yes.Ido.No.", [0, 8, 11], {"Yes."}, {"Yes."})) == []
    assert list(relocated("No.Yes.Ido.", [0, 3, 11], {"Yes.", "Ido."}, {"Yes."})) == [(3, "Yes."), (7, "Ido.")]


def test_open_tabs_keep_their_sentences_over_a_restart_and_a_closed_one_does_not(project):
    options = project("a b\nc d\ne f\ng h\n", *EMPTY)
    with Service(*options) as service:
        one, other = Reviewer(service, "a"), Reviewer(service, "b")
    with Service(*options) as one.service:
        accept(one)
        assert (one.column("form"), other.column("form")) == (["e", "f"], ["c", "d"])
        one.service.post("page/leave", reviewer="b")
        assert offered(one) == ["e f", "c d", "g h"]


def test_what_is_left_out_is_counted_and_can_be_offered(project, small_model):
    lines = [" ".join(forms(tokens)) for tokens in TRAIN[:3]]
    options = project("\n".join([*lines, lines[0]]), "-m", small_model, "--from", "tokens")
    with Service(*(option for option in options if option != "--in-order")) as service:
        reviewer = Reviewer(service)
        assert reviewer.screen["progress"]["leftOut"] == {"learned": 3, "discarded": 0, "repeated": 1}
        assert reviewer.sentence is None
        reviewer.step("sentence/offer_learned")
        reviewer.step("sentence/discard")
        assert reviewer.screen["progress"]["leftOut"] == {"learned": 0, "discarded": 1, "repeated": 1}
        reviewer.step("sentence/offer_discarded")
        assert sorted(offered(reviewer)) == sorted(lines)
