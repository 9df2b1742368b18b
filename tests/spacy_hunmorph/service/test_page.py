"""The page, in a real Chromium."""

import re
import shutil

import pytest
import spacy
from playwright.sync_api import expect, sync_playwright
from samples import sentence
from serving import Service

from purepos import Token, read_corpus, write_corpus

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="no chromium on PATH")
expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-quic"])


@pytest.fixture
def visit(browser):
    context, errors = browser.new_context(), []

    def visit(service, fragment=""):
        page = context.new_page()
        page.on("pageerror", errors.append)
        page.on("request", lambda request: request.url.startswith(service.url) or errors.append(request.url))
        page.goto(f"{service.url}/{fragment}")
        press(page)
        return page

    yield visit
    context.close()
    assert not errors


def press(page, *keys):
    for key in keys or [None]:
        if key:
            page.keyboard.press(key)
        expect(page.locator("body")).to_have_attribute("aria-busy", "false")


def type_in(page, key, text, *keys):
    press(page, key)
    page.keyboard.type(text)
    press(page, *keys, "Enter")


def text_pool(folder, text):
    (folder / "pool.txt").write_text(text, "utf-8")
    return "--pool", folder / "pool.txt", "--from", "tokens", "--in-order", "-o", folder / "done.conllu"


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


def test_correcting_accepting_and_undoing(visit, tmp_path):
    options = text_pool(tmp_path, "Az ég .\nA zümzüm szép .\nEz a zümzüm kék .\n")
    with Service(*options) as service:
        page = visit(service)
        tags, lemmas = page.locator("#sentence .upos"), page.locator("#sentence .lemma")
        expect(tags).to_have_text(["DET", "NOUN", "PUNCT"])
        page.locator("#sentence .word").nth(1).click()
        verb = page.locator("#reviewed-word ol li", has_text="VERB").first.locator("kbd").inner_text()
        press(page, verb)
        expect(tags).to_have_text(["PRON", "VERB", "PUNCT"])  # the neighbour has followed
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
        expect(page.locator("#rate")).to_contain_text("14.3%")
        learned = Token("zümzüm", "<i>züm", "NOUN", "[/N][Pl][Acc]", "Case=Acc|Number=Plur")
        assert list(read_corpus(options[-1]))[1][1] == learned

        press(page, "Control+z")
        expect(page.locator("#sentence .settled .lemma")).to_have_text("<i>züm")
        assert len(list(read_corpus(options[-1]))) == 1
        press(page, "s")
        expect(lemmas).to_have_count(5)
        expect(lemmas.nth(2)).not_to_have_text("<i>züm")  # and forgotten


def test_a_new_language_from_nothing_in_two_tabs(visit, tmp_path):
    options = text_pool(tmp_path, "koira haukkuu\nkissa nukkuu\nkoira nukkuu\n")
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


def raw_pool(folder, text):
    (folder / "pool.txt").write_text(text, "utf-8")
    return "--pool", folder / "pool.txt", "--in-order", "-o", folder / "done.conllu"


def retype(page, key, text):
    press(page, key)
    page.keyboard.press("Control+a")
    page.keyboard.type(text)
    press(page, "Enter")


def go_to(page, form):
    page.locator("#sentence .word", has=page.get_by_text(form, exact=True)).first.click()
    press(page)


def test_cuts_are_mended_and_outlast_a_restart(visit, tmp_path):
    options = raw_pool(tmp_path, "Nemtudom hogy New York szép a kutya ugat. Péter alszik.\n\nRossz sor.\n\nZüm van.\n")
    with Service(*options) as service:
        page = visit(service)
        forms = page.locator("#sentence .form")
        expect(page.locator("#after")).to_have_text("Péter alszik.")
        go_to(page, "Nemtudom")
        retype(page, "c", "Nem tudjuk")
        expect(page.locator("#message")).to_contain_text("cannot change")
        retype(page, "c", "Nem tudom")
        go_to(page, "New")
        press(page, "j")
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


def test_going_back(visit, tmp_path):
    options = text_pool(tmp_path, "A zümzüm szép .\nEz a zümzüm kék .\nA zümzüm ég .\n")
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
        page.click("#change-all")
        press(page)
        assert service.tag(["A", "zümzüm", "szép", "."])[1]["lemma"] == "<b>züm"
        page.click("#undo-change")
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


def test_likely_errors_are_a_queue(visit, tmp_path):
    sentences = [sentence(f"the/the/D cat{'s' * (n % 2)}/cat/N {n}/{n}/C") for n in range(40)]
    for at in (7, 31):
        sentences[at][0] = sentences[at][0]._replace(xpos="N")
    options = text_pool(tmp_path, "the dog\n")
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


def test_a_long_sentence_fits_a_laptop_and_its_alternatives_are_in_order(visit, tmp_path):
    text = (
        "A nagyszüleim kertjében tavaly ültetett almafák , amelyeket a szomszédunk gyermekeivel együtt öntöztünk , "
        "idén tavasszal olyan gyönyörűen virágoztak , hogy mindenki megcsodálta őket .\n"
    )
    with Service(*text_pool(tmp_path, text + "Így volt .\n")) as service:
        page = visit(service)
        page.set_viewport_size({"width": 1280, "height": 680})
        expect(page.locator("#sentence .word")).to_have_count(25)
        assert page.locator(".keys:visible").last.evaluate("line => line.getBoundingClientRect().bottom") <= 680
        for _ in range(25):
            shown = page.locator("#reviewed-word ol li").all_inner_texts()
            shares = [float(re.search(r"([\d.]+)%$", row)[1]) for row in shown]
            assert shares == sorted(shares, reverse=True) != []
            press(page, "ArrowRight")
