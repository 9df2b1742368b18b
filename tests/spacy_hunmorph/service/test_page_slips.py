"""The mouse alone, a narrow window, double clicks and slow replies, in Chromium and in Firefox."""

import pytest
from browsing import GATE, click, go_to, is_uncovered, press, type_in
from playwright.sync_api import expect
from serving import Service

from purepos import read_corpus

pytestmark = pytest.mark.parametrize("browser", ["chromium", "firefox"], indirect=True)
TEXT = "A házat látom. Péter alszik. Ez itt van. Az ott volt."


def saved(options):
    return [record.tokens for record in read_corpus(options[-1])]


def test_the_mouse_alone_finishes_every_edit(visit, project):
    options = project("A házat látom Nemtudom. Péter alszik.")
    with Service(*options) as service:
        page, forms = visit(service), ["A", "házat", "látom", "Nem", "tudom", "."]
        go_to(page, "Nemtudom")
        click(page, "#cut", "#gaps [aria-label='Cut before t']", "#set", "#join-token", "#undo", "#split", "#join-next")
        expect(page.locator("#sentence .form")).to_have_text(forms)
        go_to(page, "A")
        click(page, "#edit-features")
        page.select_option("#features [name=UPOS]", "ADV")
        go_to(page, "látom")
        click(page, "#reviewed-word ol button")
        go_to(page, "látom")
        click(page, "#release")
        expect(page.locator(".settled .form")).to_have_text(["A"])
        go_to(page, "házat")
        click(page, "#edit-lemma", "#completions :text-is('házat')")
        page.select_option("#features [name=Case]", "Dat")
        page.click("#accept")
        expect(page.locator("#count")).to_contain_text("1 of 2")
    ((first, second, *_),) = saved(options)
    assert (first.upos, "Definite" in first.feats) == ("ADV", False)
    assert second[1:] == ("házat", "NOUN", "[/N][Dat]", "Case=Dat|Number=Sing")


def test_the_menus_take_keys_and_keep_their_places(visit, project):
    options = project(TEXT)
    with Service(*options) as service:
        page = visit(service)
        go_to(page, "házat")
        press(page, "t")
        page.keyboard.type("NOUN Case=Dat|Number=Sing")
        press(page)
        menu = page.locator("#features [name=Case]").element_handle()
        menu.focus()
        assert menu.evaluate("own => own === document.activeElement && own.value") == "Dat"
        page.focus("#features [name=UPOS]")
        page.keyboard.type("ADV")
        press(page, None, "Enter")
        expect(page.locator(".settled .upos")).to_have_text("ADV")
        type_in(page, "t", "NOUM Case=Acc")
        expect(page.locator("#warning")).to_contain_text("did you mean NOUN")
        click(page, "#accept")
        expect(page.locator("#labels")).to_have_value("NOUM Case=Acc")
    assert saved(options) == []


def test_the_panel_is_in_view_in_a_narrow_window(visit, project):
    with Service(*project("almafák " * 70 + "virágoztak .\n", "--from", "tokens")) as service:
        page = visit(service, width=390)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        for form in "almafák", "virágoztak":
            go_to(page, form)
            assert is_uncovered(page, "[aria-current=true]", "#reviewed-word ol button", "#accept")
            press(page, "t")
            assert is_uncovered(page, "[aria-current=true]", "#labels", "#set")
            press(page, "Escape")


def test_a_double_click_acts_once(visit, project):
    def twice(selector):
        """The second click comes when the screen has changed."""
        box = page.locator(selector).first.bounding_box()
        page.mouse.move(box["x"] + 20, box["y"] + 10)
        page.mouse.down()
        page.mouse.up()
        press(page)
        page.dispatch_event("#discard" if page.is_visible("#discard") else "#matches button", "click", {"detail": 2})
        press(page)

    options = project(TEXT)
    with Service(*options) as service:
        page = visit(service)
        page.dblclick("#accept")
        press(page)
        twice("#accept")
        expect(page.locator("#count")).to_have_text("2 of 4 sentences")
        type_in(page, "g", "PUNCT")
        twice("#matches button")
        expect(page.locator("#origin")).to_contain_text("sentence 2")
        twice("#discard")
        expect(page.locator("#matches li")).to_have_count(1)
    assert [tokens[0].form for tokens in saved(options)] == ["A"]


def test_keys_during_a_slow_reply_act_only_on_what_was_shown(visit, project):
    options = project(TEXT)
    with Service(*options) as service:
        page = visit(service)
        page.evaluate(GATE)
        for form, key, text in ("A", "l", "xsu"), ("házat", "t", "noun dat sing"), ("házat", "l", "sx"):
            page.click(f"#sentence .word:has-text('{form}')")
            page.keyboard.type(f"{key}{text}\n")
        page.keyboard.type("\nlsx")
        page.evaluate("release()")
        page.keyboard.type("xs\n", delay=100)
        press(page)
        expect(page.locator("#sentence .form").first).to_have_text("Péter")
        expect(page.locator("#undo")).to_contain_text("accepting “A házat látom.”")
    ((first, second, *_),) = saved(options)
    assert (first.lemma, second.lemma, second.feats) == ("xsu", "sx", "Case=Dat|Number=Sing")


def test_a_lost_reply_a_reload_and_a_restart_lose_nothing(visit, project):
    options = project(TEXT)
    with Service(*options) as service:
        page, other = visit(service), visit(service)
        page.evaluate(GATE)
        page.evaluate("isLost = true; release()")
        press(page, "Enter")
        type_in(page, "l", "x")
        page.reload()
        expect(page.locator("#undo")).to_contain_text("the label of")
        other.reload()
        expect(other.locator("#undo")).to_be_disabled()
    assert len(saved(options)) == 1
    with Service(*options) as service:
        page = visit(service)
        expect(page.locator(".settled .lemma")).to_have_text("x")
        press(page, "u", "u")
        assert saved(options) == []
        press(page, "r")
    assert len(saved(options)) == 1
