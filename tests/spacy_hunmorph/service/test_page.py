"""The page, in a real Chromium. test_page_slips.py tries Firefox too."""

import re
import shutil

import pytest
import spacy
from browsing import go_to, press, retype, type_in
from playwright.sync_api import expect
from samples import sentence
from serving import Service

from purepos import Token, read_corpus, write_corpus

pytestmark = pytest.mark.parametrize("browser", ["chromium"], indirect=True)


def test_pasted_text_is_tagged_and_stays_text(visit, small_model):
    with Service("-m", small_model, "--token", "a-secret-for-tests") as service:
        expect(visit(service).locator("#message")).to_contain_text("#token=")
        page = visit(service, "#token=a-secret-for-tests")
        page.fill("#text", "Házaddal <b>játszik</b> <img/src=x>")
        press(page, "Control+Enter")
        expect(page.locator("#tagged .lemma").first).to_have_text("ház")
        expect(page.locator(".analyses")).to_contain_text("is:INSTR")
        assert "".join(page.locator("#tagged .form").all_inner_texts()) == "Házaddal<b>játszik</b><img/src=x>"
        assert page.locator("#tagged b, #tagged img").count() == 0
        page.fill("#text", "Jó. Szép.\n\nVége.")
        page.click("#tag")
        expect(page.locator(".paragraph").first.locator(".sentence")).to_have_count(2)
        expect(page.locator(".paragraph")).to_have_count(2)


def test_a_label_of_the_lexicon_is_marked_and_a_reviewer_s_wins(visit, project, tmp_path):
    (tmp_path / "fixes.tsv").write_text("kutya\teb\n", "utf-8")
    options = project("A kutya ugat .\n", "--from", "tokens", "--lexicon", tmp_path / "fixes.tsv")
    with Service(*options) as service:
        page = visit(service)
        expect(page.locator("#sentence .listed .lemma")).to_have_text(["eb"])
        page.locator("#sentence .listed").click()
        expect(page.locator("#reviewed-word")).to_contain_text("From the lexicon")
        retype(page, "l", "blöki")
        expect(page.locator("#sentence .listed")).to_have_count(0)
        press(page, "Enter")
        expect(page.locator("#count")).to_contain_text("1 of 1")
    assert next(read_corpus(options[-1]))[1].lemma == "blöki"


def test_correcting_accepting_and_undoing(visit, project, tmp_path):
    options = project("Az ég .\nA zümzüm szép .\nEz a zümzüm kék .\n", "--from", "tokens")
    with Service(*options) as service:
        page = visit(service)
        tags, lemmas = page.locator("#sentence .upos"), page.locator("#sentence .lemma")
        expect(tags).to_have_text(["DET", "NOUN", "PUNCT"])
        page.locator("#sentence .word").nth(1).click()
        verb = page.locator("#reviewed-word ol li", has_text="VERB").first.locator("kbd").inner_text()
        press(page, verb)
        expect(tags).to_have_text(["PRON", "VERB", "PUNCT"])  # the neighbour has followed
        expect(page.locator(".retagged .form")).to_have_text(["Az"])
        expect(page.locator("#undo")).to_contain_text("Undo the label of “ég”")
        press(page, "u")
        expect(tags).to_have_text(["DET", "NOUN", "PUNCT"])
        press(page, "Enter")
        expect(page.locator("#count")).to_contain_text("1 of 3")

        page.locator("#sentence .word").nth(1).click()
        press(page, "l")
        page.keyboard.type("<i>züm")
        type_in(page, "Tab", "noun acc plur")
        page.reload()
        expect(lemmas.nth(1)).to_have_text("<i>züm")
        press(page, "Enter")
        expect(lemmas.nth(2)).to_have_text("<i>züm")  # learned
        expect(page.locator("#rate")).to_contain_text("1 correction in 7 tokens, or 14.3%")
        learned = Token("zümzüm", "<i>züm", "NOUN", "[/N][Pl][Acc]", "Case=Acc|Number=Plur")
        assert list(read_corpus(options[-1]))[1][1] == learned

        press(page, "Control+z")
        expect(page.locator("#sentence .settled .lemma")).to_have_text("<i>züm")
        assert len(list(read_corpus(options[-1]))) == 1
        press(page, "s")
        expect(lemmas).to_have_count(5)
        expect(lemmas.nth(2)).not_to_have_text("<i>züm")  # and forgotten


def test_a_new_language_from_nothing_in_two_tabs(visit, project, tmp_path):
    options = project("koira haukkuu\nkissa nukkuu\nkoira nukkuu\n", "--from", "tokens")
    with Service("--lang", "xx", *options) as service:
        page, other = visit(service), visit(service)
        expect(other.locator("#sentence .form")).to_have_text(["kissa", "nukkuu"])
        expect(page.locator(".doubtful")).to_have_count(2)
        press(page, "Enter")
        expect(page.locator("#message")).to_contain_text("'koira' has no tag yet")
        type_in(page, "t", "NOUN Case=Nom")
        type_in(page, "t", "ver")
        press(page, "Enter")
        expect(page.locator("#sentence .form")).to_have_text(["koira", "nukkuu"])
        expect(page.locator("#sentence .upos")).to_have_text(["NOUN", "VERB"])
        (record,) = read_corpus(options[-1])
        assert [token[2:] for token in record] == [("NOUN", None, "Case=Nom"), ("VERB", None, "")]


def test_cuts_are_mended_and_outlast_a_restart(visit, project, tmp_path):
    options = project("Nemtudom hogy New York szép a kutya ugat. Péter alszik.\n\nRossz sor.\n\nZüm van.\n")
    with Service(*options) as service:
        page = visit(service)
        forms = page.locator("#sentence .form")
        expect(page.locator("#after")).to_have_text("Péter alszik.")
        go_to(page, "Nemtudom")
        retype(page, "c", "Nem tudjuk")
        expect(page.locator("#message")).to_contain_text("cannot change")
        press(page, "Escape")
        retype(page, "c", "Nem tudom")
        go_to(page, "New")
        press(page, "j")
        expect(page.locator(".warning")).to_contain_text("holds a space")
        go_to(page, "szép")
        retype(page, "m", "szép van")
        press(page, "m", "u")
        go_to(page, "a")
        press(page, "b")
        expect(forms).to_have_text(["Nem", "tudom", "hogy", "New York", "szép", "van"])
        press(page, "Enter", "n")
        expect(forms).to_have_text(["a", "kutya", "ugat", ".", "Péter", "alszik", "."])
        expect(page.locator("#before")).to_have_text("Nemtudom hogy New York szép")
        press(page, "Enter", "x", "u")
        expect(forms.first).to_have_text("Rossz")
        press(page, "x")
    saved = options[-1].read_text("utf-8")
    assert "# text = Nemtudom hogy New York szép\n" in saved and "\n5-6\tszép\t" in saved
    assert f"# source_place = {options[1]}, letter 24\n" in saved
    with Service(*options) as service:
        page = visit(service)
        expect(page.locator("#sentence .form")).to_have_text(["Züm", "van", "."])
        expect(page.locator("#count")).to_contain_text("2 of 3")


def test_going_back(visit, project, tmp_path):
    options = project("A zümzüm szép .\nEz a zümzüm kék .\nA zümzüm ég .\n", "--from", "tokens")
    with Service(*options) as service:
        page = visit(service)
        press(page, "Enter", "Enter")
        before = options[-1].read_text("utf-8")
        page.click("#show-corpus")
        page.fill("#query", "form=Zümzüm")
        page.fill("#change", "lemma=<b>züm Case=Acc")
        press(page, "Enter")
        expect(page.locator("#matches ins")).to_have_text([re.compile("<b>züm .*Case=Acc")] * 2)
        assert options[-1].read_text("utf-8") == before
        page.fill("#change", "lemma=other")
        expect(page.locator("#change-all")).to_be_hidden()
        page.fill("#change", "lemma=<b>züm Case=Acc")
        page.click("#change-all")
        press(page)
        assert service.tag(["A", "zümzüm", "szép", "."])[1]["lemma"] == "<b>züm"
        page.click("#undo")
        press(page)
        assert options[-1].read_text("utf-8") == before
        assert service.tag(["A", "zümzüm", "szép", "."])[1]["lemma"] != "<b>züm"

        page.locator("#matches button").last.click()
        press(page, None, "f")
        page.select_option("#features [name=UPOS]", "NOUN")
        page.select_option("#features [name=Case]", "")
        expect(page.locator("#warning")).to_contain_text("never had NOUN")
        page.select_option("#features [name=Case]", "Ine")
        expect(page.locator("#warning")).to_be_empty()
        press(page, "Enter", "Enter")
        assert next(read_corpus(options[-1]))[1].feats == "Case=Ine|Number=Sing"

        for button, name in (("#get-corpus", "corpus.conllu"), ("#get-model", "model.zip")):
            with page.expect_download(timeout=120_000) as download:
                page.click(button)
            download.value.save_as(tmp_path / name)
        page.click("#show-review")
        expect(page.locator("#sentence .form")).to_have_text(["A", "zümzüm", "ég", "."])
    assert (tmp_path / "corpus.conllu").read_bytes() == options[-1].read_bytes()
    shutil.unpack_archive(tmp_path / "model.zip", tmp_path)
    assert spacy.load(tmp_path / "model").get_pipe("hunmorph").tagger.has_seen("zümzüm")


def test_likely_errors_are_a_queue(visit, project, tmp_path):
    sentences = [sentence(f"the/the/D cat{'s' * (n % 2)}/cat/N {n}/{n}/C") for n in range(40)]
    for at in (7, 31):
        sentences[at][0] = sentences[at][0]._replace(xpos="N")
    options = project("the dog\n", "--from", "tokens")
    write_corpus(sentences, options[-1])
    with Service("--lang", "xx", *options) as service:
        page = visit(service)
        page.click("#show-corpus")
        page.click("#suspects")
        expect(page.locator("#found")).to_have_text("2 likely errors")
        page.locator("#matches button").first.click()
        press(page, None, "1", "Enter", "1", "Enter")
        expect(page.locator("#found")).to_have_text("0 likely errors")
    assert {record[0].xpos for record in read_corpus(options[-1])} == {"D"}


def test_a_long_sentence_fits_a_laptop_and_its_alternatives_are_in_order(visit, project, tmp_path):
    text = (
        "A nagyszüleim kertjében tavaly ültetett almafák , amelyeket a szomszédunk gyermekeivel együtt öntöztünk , "
        "idén tavasszal olyan gyönyörűen virágoztak , hogy mindenki megcsodálta őket .\n"
    )
    with Service(*project(text + "Így volt .\n", "--from", "tokens")) as service:
        page = visit(service)
        page.set_viewport_size({"width": 1280, "height": 680})
        expect(page.locator("#sentence .word")).to_have_count(25)
        assert page.locator("#join-next").evaluate("line => line.getBoundingClientRect().bottom") <= 680
        for _ in range(25):
            shown = page.locator("#reviewed-word ol li").all_inner_texts()
            shares = [float(re.search(r"([\d.]+)%$", row)[1]) for row in shown]
            assert shares == sorted(shares, reverse=True) != []
            press(page, "ArrowRight")


def test_many_matches_come_in_pages(visit, project):
    options = project("the dog\n", "--lang", "xx")
    write_corpus([sentence(f"the/the/D {number}/{number}/C") for number in range(230)], options[-1])
    with Service(*options) as service:
        page = visit(service)
        type_in(page, "g", "the")
        for size in 100, 100:
            expect(page.locator("#matches li")).to_have_count(size)
            page.click("#later")
            press(page)
        expect(page.locator("#matches li").last).to_contain_text("the 0")
        expect(page.locator("#later")).to_be_disabled()


def test_right_to_left_text_and_a_keyboard_of_other_letters(visit, project):
    with Service(*project("BBC שלום עולם\nטוב מאוד\n", "--lang", "xx", "--from", "tokens")) as service:
        page = visit(service)
        first, second = (page.locator("#sentence .word").nth(at) for at in range(2))
        assert first.bounding_box()["x"] > second.bounding_box()["x"]
        press(page, "ArrowLeft")
        expect(second).to_have_attribute("aria-current", "true")
        page.dispatch_event("body", "keydown", {"key": "ד", "code": "KeyS"})
        expect(page.locator("#sentence .form")).to_have_text(["טוב", "מאוד"])
        press(page)
        page.dispatch_event("body", "keydown", {"key": "г", "code": "KeyU"})
        expect(page.locator("#sentence .form")).to_have_count(3)


def test_a_tool_acts_on_the_word_that_was_being_edited(visit, project):
    with Service(*project("A zümzüm mellett várt egy brekkencs fát.")) as service:
        page = visit(service)
        go_to(page, "zümzüm")
        press(page, "l")
        page.keyboard.type("züm")
        page.click("#split")
        expect(page.locator("#sentence .form")).to_have_text(["A"])
        press(page, None, "Enter")
        expect(page.locator(".settled .lemma")).to_have_text("züm")
        type_in(page, "g", "DET")
        page.click("#matches button")
        press(page, None, "Enter")
        page.keyboard.type("kutya")  # the next search, whose "u" and "a" must not be commands
        expect(page.locator("#query")).to_have_value("kutya")
        expect(page.locator("#undo")).to_contain_text("accepting")
