"""The steps of a review, through the page's routes."""

import random
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
import spacy
from outside_data import data_folder, needs_data
from samples import DEV, DEV_FILE, STORED, TRAIN, forms
from serving import Reviewer, Service

from purepos import Tagger, Token, read_corpus, write_corpus
from spacy_hunmorph.review.teaching import Pupil

GOLD = {tuple(forms(sentence)): sentence for sentence in DEV + TRAIN}
TEXT = "A ház nagy. Péter alszik. Ez itt van. Az ott volt."


def saved(options, column="lemma"):
    return [[getattr(token, column) for token in record] for record in read_corpus(options[-1])]


def as_x(reviewer):
    return reviewer.accept(tokens=[Token(form, form, "X") for form in reviewer.column("form")])


def test_two_reviewers_do_not_overwrite_each_other(small_model, pool):
    with Service("-m", small_model, *pool) as service:
        one, other = Reviewer(service, "a"), Reviewer(service, "b")
        first, second = one.sentence["key"], other.sentence["key"]
        assert first != second
        other.look(first)
        one.label(0, lemma="más")
        assert "has changed since" in other.accept(409)
        one.accept()
        assert one.repeat() is None
        assert one.sentence["key"] != first and one.screen["progress"]["done"] == 1
        assert "another reviewer" in other.accept(409)
        assert other.look().screen["undo"] is None
        assert "no longer" in other.step("reverse", 409, direction="undo", step=one.screen["undo"]["id"])
    assert [lemmas[0] for lemmas in saved(pool)] == ["más"]


def test_a_sentence_has_one_outcome(project):
    options = project(TEXT)
    with Service(*options) as service:
        one, other = Reviewer(service, "a"), Reviewer(service, "b")
        assert "another reviewer has that sentence" in one.step("join", 422, step=1)
        other.label(0, lemma="Petya")
        one.look(other.sentence["key"]).step("sentence/discard")
        other.accept()
        assert one.look().screen["undo"] is None
    assert saved(options)[0][0] == "Petya"
    assert options[-1].with_suffix(".conllu.discarded").read_text("utf-8").endswith('"sentences": []}\n')


def test_undoing_three_sentences_keeps_their_corrections(project):
    options = project(TEXT)
    with Service(*options) as service:
        reviewer = Reviewer(service)
        for lemma in "xyz":
            reviewer.label(0, lemma=lemma)
            reviewer.accept()
    before = options[-1].read_bytes()
    with Service(*options) as service:
        reviewer = Reviewer(service)
        assert reviewer.screen["undo"]["title"] == "accepting “Ez itt van.”"
        for _ in range(3):
            reviewer.reverse()
        assert saved(options) == []
        for _ in range(3):
            reviewer.accept()
    assert options[-1].read_bytes() == before


@pytest.mark.parametrize(
    ("route", "body"), [("split", {"at": 1}), ("join", {"step": 1}), ("sentence/skip", {}), ("sentence/discard", {})]
)
def test_undo_takes_the_last_step_of_any_kind(project, route, body):
    options = project(TEXT)
    with Service(*options) as service:
        reviewer = Reviewer(service)
        reviewer.accept()
        reviewer.label(1, lemma="x")
        before = reviewer.sentence
        reviewer.step(route, **body)
        after = reviewer.sentence
    with Service(*options) as service:
        reviewer = Reviewer(service)
        assert reviewer.sentence == after != before
        reviewer.reverse()
        assert (reviewer.sentence, len(saved(options))) == (before, 1)
        reviewer.reverse("redo")
        assert reviewer.sentence == after


def test_drafts_outlast_skipping_and_another_pool(project):
    with Service(*project(TEXT)) as service:
        reviewer = Reviewer(service)
        reviewer.label(0, lemma="x")
        reviewer.accept()
        reviewer.label(0, lemma="y")
        reviewer.step("sentence/skip")
    with Service(*(options := project("Igen.", name="other.txt"))) as service:
        reviewer = Reviewer(service)
        assert reviewer.column("form") == ["Igen", "."]
        reviewer.open("lemma=x").step("sentence/take_back")
        assert (saved(options), reviewer.screen["progress"]["total"]) == ([], 3)
        while reviewer.sentence:
            reviewer.accept()
    assert [lemmas[0] for lemmas in saved(options)] == ["x", "igen", "y"]


def test_a_bulk_change_shows_at_once_and_is_undone_around_a_later_step(project):
    options = project("Ő itt van. Ez ott van. Az jó volt.")
    with Service(*options) as service:
        one = Reviewer(service, "a")
        one.accept()
        one.accept()
        one.change("lemma=van", "lemma=lenni")
        assert one.column("lemma")[2] == service.tag(["Jók", "voltak"])[1]["lemma"] == "lenni"
        assert (one.screen["progress"]["corrected"], one.screen["undo"]["title"]) == (
            2,
            "changing 2 tokens to lemma=lenni",
        )
        Reviewer(service, "b").open("ott").step("sentence/take_back")
        one.reverse()
        assert "but for 1" in one.screen["note"]
        assert (saved(options), one.column("lemma")[2]) == ([["ő", "itt", "van", "."]], "van")
        assert "since the preview" in one.step("change", 409, query="van", change="lemma=x", digest=1)


def test_the_edits_of_a_saved_sentence_follow_the_corpus(project):
    options = project("Ő itt van. Ez ott van.")
    with Service(*options) as service:
        reviewer = Reviewer(service)
        reviewer.accept()
        reviewer.change("lemma=van", "lemma=lenni")
        reviewer.open("itt").label(0, lemma="x")
        reviewer.accept()
        reviewer.reverse()
        reviewer.reverse()
        assert [own["name"] for own in reviewer.screen["unsaved"]] == ["1"]
        reviewer.open("itt").accept()
    assert saved(options) == [["x", "itt", "van", "."]]


def test_a_bulk_change_reaches_the_kept_labels_of_the_waiting_sentence(project):
    with Service(*project(DEV_FILE.read_text("utf-8"), "--keep", name="pool.conllu")) as service:
        reviewer = Reviewer(service)
        reviewer.accept()
        reviewer.change("PUNCT", "lemma=mark")
        assert reviewer.column("lemma")[-1] == "mark"
        reviewer.reverse()
        assert reviewer.column("lemma") == [token.lemma for token in DEV[1]]


def test_a_sentence_keeps_its_name_and_its_blanks(project):
    options = project(DEV_FILE.read_text("utf-8").replace("# text", "# sent_id = dev-1\n# text", 1), name="pool.conllu")
    with Service(*options) as service:
        reviewer = Reviewer(service)
        reviewer.accept()
        first = options[-1].read_text("utf-8")
        reviewer.reverse()
        reviewer.accept()
        assert options[-1].read_text("utf-8") == first
        reviewer.change("NOUN", "xpos= feats=")
        cleared = options[-1].read_text("utf-8")
        reviewer.open("NOUN").accept()
        assert options[-1].read_text("utf-8") == cleared != first
        reviewer.label(0, lemma="x")
        before = reviewer.screen
        reviewer.step("cut", at=0, kind="cut", text=reviewer.column("form")[0])
        assert reviewer.screen == before


def test_a_failed_write_changes_nothing(project, tmp_path):
    resource = pytest.importorskip("resource")
    options = project(TEXT)
    write_corpus(TRAIN * 4, options[-1])
    with Service(*options) as service:
        reviewer = Reviewer(service)
        reviewer.label(0, lemma="x")
        history = tmp_path / "done.conllu.history"
        before = reviewer.screen, options[-1].read_bytes(), history.read_bytes()
        for full in history, options[-1]:  # a limit on the size of files stands in for a full disk
            resource.prlimit(service.process.pid, resource.RLIMIT_FSIZE, (full.stat().st_size + 50, -1))
            assert "nothing was saved" in reviewer.accept(507)
            assert (reviewer.look().screen, options[-1].read_bytes(), history.read_bytes()) == before
        resource.prlimit(service.process.pid, resource.RLIMIT_FSIZE, (-1, -1))
        reviewer.accept()
    assert saved(options)[-1][0] == "x"


def test_a_second_service_cannot_take_the_same_file(run, small_model, pool):
    with Service("-m", small_model, *pool):
        assert "another hunmorph serve" in run("spacy_hunmorph", "serve", "--port", "0", *pool, fails=True).stderr


def test_a_skipped_sentence_comes_back_last(small_model, pool):
    with Service("-m", small_model, *pool, "--in-order") as service:
        reviewer = Reviewer(service)
        reviewer.step("sentence/skip")
        while reviewer.sentence:
            reviewer.accept()
    assert saved(pool, "form") == [*map(list, [*GOLD][1:]), forms(DEV[0])]


def test_after_a_kill_at_any_moment_nothing_is_lost(hu, pool):
    chance, confirmed = random.Random(0), []
    for is_last in (False, False, False, True):
        with Service("--dictionary", "hu_HU", *pool) as service:
            kept = [record.tokens for record in read_corpus(pool[-1])]
            assert len({tuple(forms(tokens)) for tokens in kept}) == len(kept)
            assert all(tokens in kept for tokens in confirmed)
            reviewer = Reviewer(service)
            assert reviewer.screen["progress"]["done"] == len(kept)
            if is_last:
                tagger = Pupil(Tagger(hu), kept).tagger
                for words in map(forms, DEV):
                    expected = [round(word.confidence, 4) for word in tagger.assess(words)]
                    assert [token["confidence"] for token in service.tag(words)] == expected
                break
            killer = threading.Timer(chance.uniform(0, 0.03), service.process.kill)
            try:
                for number in range(15):
                    reviewer.accept(tokens=(tokens := GOLD[tuple(reviewer.column("form"))]))
                    confirmed.append(tokens)
                    if number == 2:
                        killer.start()
            except httpx.TransportError:
                pass
            killer.join()


def test_a_step_that_a_crash_cut_short_has_not_happened(project, tmp_path):
    options, history = project(TEXT), tmp_path / "done.conllu.history"
    with Service(*options) as service:
        reviewer = Reviewer(service)
        reviewer.label(0, lemma="x")
        before = reviewer.screen
        reviewer.accept()
    written = history.read_bytes()
    for size in len(written), len(written) - 100:
        history.write_bytes(written[:size])
        options[-1].write_bytes(b"")
        with Service(*options) as service:
            assert Reviewer(service).screen == before


def test_an_untagged_word_is_not_accepted(pool):
    with Service("--lang", "xx", *pool) as service:
        reviewer = Reviewer(service)
        assert "has no tag yet" in reviewer.accept(422)
        assert "not the words" in reviewer.accept(422, GOLD[tuple(reviewer.column("form"))][1:])


@pytest.mark.parametrize("kind", ["change", "undo", "save", "take_back", "discard"])
def test_a_kill_during_a_step_leaves_the_state_before_or_after(project, tmp_path, kind):
    options = project("one two\nthree four\n", "--lang", "xx", "--from", "tokens")
    output, history = options[-1], tmp_path / "done.conllu.history"

    def state(service):
        screen = Reviewer(service).screen
        return output.read_bytes(), screen["progress"], screen["undo"]["title"]

    def attempt(service, kill_on_writing):
        """The kill comes as soon as the history has grown."""
        reviewer = Reviewer(service)
        reviewer.label(0, upos="X")
        if kind == "undo":
            reviewer.change("NOUN", "lemma=x")
        elif kind in ("save", "take_back"):
            reviewer.open("NOUN").label(0, lemma="x")
        steps = {
            "change": lambda: reviewer.change("NOUN", "lemma=x"),
            "undo": reviewer.reverse,
            "save": reviewer.accept,
        }
        before, size = state(service), history.stat().st_size
        with ThreadPoolExecutor(1) as other:
            reply = other.submit(steps.get(kind, lambda: reviewer.step(f"sentence/{kind}")))
            while kill_on_writing and not reply.done():
                if size != history.stat().st_size:
                    service.process.kill()
        assert kill_on_writing or not reply.exception()
        return before

    outcomes = []
    for kill_on_writing in (False, True):
        for file in tmp_path.glob("done.*"):
            file.unlink()
        write_corpus(TRAIN * 4, output)
        with Service(*options) as service:
            before = attempt(service, kill_on_writing)
        with Service(*options) as service:
            outcomes.append(state(service))
    assert before != outcomes[0]
    assert outcomes[1] in (before, outcomes[0])


def test_the_review_files_of_earlier_releases_go_on(project, tmp_path):
    options = project(TEXT)
    for ending in "", ".discarded":
        shutil.copy(STORED / f"review-1.conllu{ending}", tmp_path / f"done.conllu{ending}")
    with Service(*options) as service:
        Reviewer(service).accept()
    assert [record.tokens for record in read_corpus(options[-1])][:-1] == DEV[:2]


def test_mended_cuts_are_made_again(project):
    with Service(*project("Il parle du chat.\n\nElle revient du parc.\n", "--lang", "xx")) as service:
        reviewer = Reviewer(service)
        assert "cannot change" in reviewer.step("cut", 422, at=2, kind="cut", text="de le")
        reviewer.step("cut", at=2, kind="words", text="de le")
        as_x(reviewer)
        assert reviewer.column("form") == ["Elle", "revient", "de", "le", "parc", "."]
        assert [row["token"]["form"] for row in service.post("page/search", query="du")["rows"]] == ["de", "le"]


def test_a_few_sentences_do_not_spoil_the_cuts(project):
    def cut():
        found = service.post("tag", text="I don't know Mr. Smith. Is John's dog (the big one) here? Yes!")["sentences"]
        return [[word["form"] for word in words] for words in found]

    text = "The cat sat. A dog ran home. New York is big. We like tea. Birds fly south. Rain fell."
    with Service(*project(text, "--lang", "en")) as service:
        reviewer, first = Reviewer(service), cut()
        while reviewer.sentence:
            if reviewer.column("form")[0] == "New":
                reviewer.step("cut", at=0, kind="join")
                assert "holds a space" in reviewer.sentence["warnings"][0]
            as_x(reviewer)
            assert cut() == first
        assert len(first) == 3 and first[0][1:5] == ["do", "n't", "know", "Mr."]


def test_a_learned_tokenizer_takes_over_where_it_does_better(project):
    chance = random.Random(0)
    stems = ["".join(map(chance.choice, ("bdfgklmnprstvz", "aeiou", "mnrlstk"))) for _ in range(70)]
    sentence = "# text = {0}{1} {2}.\n1\t{0}{x}SpaceAfter=No\n2\t{1}{x}_\n3\t{2}{x}SpaceAfter=No\n4\t.{x}_\n\n".format
    columns = "\t_\tX\t_\t_\t_\t_\t_\t"
    with Service(*project("Text.", "--lang", "xx", "--learn")) as service:
        service.post(
            "learn", conllu="".join(sentence(own + "a", "que", chance.choice(stems), x=columns) for own in stems)
        )
        assert [word["form"] for word in service.post("tag", text="wuxaque bam.")["sentences"][0]][:2] == [
            "wuxa",
            "que",
        ]


@needs_data("corpora")
def test_corrections_come_back_in_the_service_and_in_its_download(project, tmp_path):
    def errors(corpus):
        found = service.post("tag", sentences=list(map(forms, corpus)))["sentences"]
        pairs = zip(
            (word for words in found for word in words), (token for own in corpus for token in own), strict=True
        )
        return sum(
            (word["lemma"], word["upos"], word["feats"]) != (gold.lemma, gold.upos, gold.feats) for word, gold in pairs
        )

    treebank = [record.tokens for record in read_corpus(data_folder("corpora") / "szeged/train.conllu.gz")]
    own, other, model = treebank[:60], treebank[300:], tmp_path / "model.zip"
    options = project(TEXT, "--learn")
    with Service(*options) as service:
        before = errors(own), errors(other)
        service.post("learn", sentences=[[token._asdict() for token in tokens] for tokens in own])
        after = errors(own), errors(other)
        assert after[0] <= 0.05 * before[0] and after[1] <= 0.95 * before[1]
        model.write_bytes(service.client.get("/api/page/model").content)
    with Service("-m", model) as service:
        assert (errors(own), errors(other)) == after
    shutil.unpack_archive(model, tmp_path)
    nlp = spacy.load(tmp_path / "model")
    for tokens in own:
        doc = nlp(spacy.tokens.Doc(nlp.vocab, forms(tokens), sent_starts=[not at for at in range(len(tokens))]))
        assert [(token.lemma_, token.pos_) for token in doc] == [token[1:3] for token in tokens]
