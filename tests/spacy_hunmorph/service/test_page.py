"""The page, in a real Chromium."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright
from serving import Service

from purepos import Token, read_corpus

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
