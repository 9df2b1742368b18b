"""The page shows what is so, and says why, in Chromium and in Firefox."""

import time

import pytest
from browsing import GATE, click, go_to, is_uncovered, press, type_in
from playwright.sync_api import expect
from serving import Reviewer, Service

from purepos import Token, read_corpus, write_corpus

pytestmark = pytest.mark.parametrize("browser", ["chromium", "firefox"], indirect=True)
EMPTY = "--lang", "xx", "--from", "tokens"
# Gives the least contrast of any text that is not disabled, by WCAG's formula.
CONTRAST = """() => {
  const light = (colour) => {
    const linear = (part) => (part <= 10 ? part / 3294 : (part / 269 + 0.0521) ** 2.4);
    const [red, green, blue] = colour.match(/[\\d.]+/g).map(linear);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const ground = (own) => {
    const colour = getComputedStyle(own).backgroundColor;
    return colour === "rgba(0, 0, 0, 0)" ? ground(own.parentElement) : colour;
  };
  const hasText = (own) => [...own.childNodes].some((node) => node.nodeType === 3 && node.data.trim());
  const ratios = [...document.querySelectorAll("body *:not(:disabled, :disabled *)")].filter(hasText)
    .map((own) => light(getComputedStyle(own).color) / light(ground(own)));
  return Math.min(...ratios.map((ratio) => Math.max(ratio, 1 / ratio)));
}"""


def test_what_is_typed_is_saved_and_what_is_chosen_is_in_view(visit, project):
    options = project("A tavaly ültetett brekkencs fát látom .\n", "--from", "tokens")
    with Service(*options) as service:
        page = visit(service, width=390)
        go_to(page, "ültetett")
        expect(page.locator("#reviewed-word .present")).to_have_count(1)
        press(page, page.locator("#reviewed-word .present kbd").inner_text())
        expect(page.locator(".settled .upos")).to_have_text("ADJ")
        go_to(page, "ültetett")
        press(page, "t")
        page.keyboard.type("verb")
        expect(page.locator("#lemma")).to_have_value("ültet")
        press(page, None, *["ArrowDown"] * 6)
        assert is_uncovered(page, "#completions [aria-selected=true]", ".heading h2")
        press(page, *["ArrowUp"] * 6, "Enter")
        for scheme in "dark", "light":
            page.emulate_media(color_scheme=scheme)
            assert page.evaluate(CONTRAST) >= 4.5
        page.evaluate(GATE)
        for key, text in ("t", "noun acc"), ("l", "saját"):
            page.click("#sentence .word:has-text('tavaly')")
            page.keyboard.type(f"{key}{text}\n")
        page.evaluate("release()")
        press(page, None, "Enter")
    _, second, third, *_ = next(read_corpus(options[-1]))
    assert (second[1:3], third[1:3]) == (("saját", "NOUN"), ("ültet", "VERB")) and "Case=Acc" in second.feats


def test_every_press_of_undo_counts_and_the_plot_agrees_with_the_file(visit, project):
    def plotted():
        points = page.locator("#plot polyline").get_attribute("points").split()
        return [round(float(point.split(",")[0])) for point in points]

    lines = [" ".join(f"w{number}x{at}" for at in range(1 if number < 10 else 8)) for number in range(17)]
    with Service(*project("\n".join(lines), *EMPTY)) as service:
        page = visit(service)
        type_in(page, "l", "a b")
        expect(page.locator("#sentence .doubtful:not(.settled)")).to_have_count(1)
        expect(page.locator(".warning")).to_contain_text("holds a space")
        type_in(page, "t", "Det")
        expect(page.locator(".settled .upos")).to_have_text("DET")
        press(page, "9")
        expect(page.locator("#note")).to_contain_text("This word has 1 alternative")
        press(page, *["Enter"] * 9, "g")
        other = Reviewer(service, "other")
        while other.screen["progress"]["done"] < 15:
            other.accept(tokens=[Token(form, form, "X") for form in other.column("form")])
        page.evaluate("dispatchEvent(new Event('focus'))")
        expect(page.locator("#plot")).to_contain_text("57 tokens")
        assert plotted() == [0, 9, 9, 30, 30, 100]  # of 5, 12 and 40 tokens
        press(page, "Escape")
        page.evaluate(GATE)
        page.keyboard.type("u" * 8)
        page.evaluate("release()")
        expect(page.locator("#count")).to_contain_text("7 of 17")
        press(page)
        assert other.look(page.evaluate("sessionStorage.sentence")).sentence["isShared"]
        page.goto("about:blank")
        deadline = time.monotonic() + 20
        while other.look().sentence["isShared"]:
            assert time.monotonic() < deadline, "the page that was left still holds its sentence"


def test_the_corpus_tab_keeps_its_place_and_undoes(visit, project):
    options = project("the dog\n", *EMPTY)
    corpus = [[Token("the", "the", "DET", None, "Case=Acc"), Token(str(n), str(n), "NUM")] for n in range(40)]
    write_corpus(corpus, options[-1])
    with Service(*options) as service:
        page, before = visit(service), options[-1].read_bytes()
        go_to(page, "the")
        type_in(page, "l", "a")
        expect(page.locator(".outvoted")).to_contain_text("on 40 tokens")
        click(page, ".outvoted button")
        expect(page.locator("#matches mark")).to_have_text(["a"] * 40)
        page.fill("#change", "Case=Akk")
        press(page, "Enter")
        page.reload()
        expect(page.locator("#corpus .warning")).to_contain_text("never had Case=Akk")
        expect(page.locator("#matches del").first).to_have_text("Case=Acc")
        for key in "Control+z", "u":
            page.focus("#change")
            click(page, "#change-all")
            assert options[-1].read_bytes() != before
            press(page, key)
            assert (options[-1].read_bytes(), page.input_value("#change")) == (before, "Case=Akk")
        for keys in ["Escape"], ["s"], ["ArrowRight", "l", "x", "Enter", "Enter", "u", "r"]:
            click(page, "#matches li:nth-child(30) button")
            expect(page.locator("#origin")).to_contain_text("sentence 11")
            press(page, *keys)
            expect(page.locator("#matches li:nth-child(30)")).to_contain_text("the 10")
            assert is_uncovered(page, "#matches li:nth-child(30) button")
        expect(page.locator("#note")).to_contain_text("Redone: saving")


def test_words_are_in_bidirectional_order_and_a_new_sentence_is_in_view(visit, project):
    def left_to_right():
        return page.locator("#sentence .form bdi").evaluate_all("""forms => forms
          .sort((one, other) => one.getBoundingClientRect().x - other.getBoundingClientRect().x)
          .map((form) => form.textContent + "<".repeat(getComputedStyle(form).direction === "rtl")).join(" ")""")

    lines = ["Bank of America ( בנק ) גדל", "הוא קנה Windows ( XP ) Pro", "he said שלום עולם to them", "long " * 150]
    with Service(*project("\n\n".join([*lines, "the end " * 70]), *EMPTY)) as service:
        page = visit(service)
        assert left_to_right() == "גדל< )< בנק< (< Bank of America"
        press(page, "ArrowRight")
        expect(page.locator("#sentence [aria-current=true] .form")).to_have_text("of")
        press(page, "s")
        assert left_to_right() == "Windows ( XP ) Pro קנה< הוא<"
        press(page, "x")
        assert left_to_right() == "he said עולם< שלום< to them"
        page.set_viewport_size({"width": 390, "height": 720})
        press(page, "s")
        click(page, "#sentence .word:last-child", "#skip")
        assert is_uncovered(page, "#sentence .word", ".heading h2")
        expect(page.locator("#left-out")).to_contain_text("1 sentence is left out as discarded")
        page.dispatch_event("#left-out button", "click")
        expect(page.locator("#count")).to_have_text("0 of 5 sentences")


def test_a_wrong_token_and_too_long_a_text_are_named(visit):
    with Service("--lang", "xx", "--token", "a+secret/for=tests") as service:
        for token in "a-wrong-token", "rossz-jelszó-ő", "100%-wrong":
            expect(visit(service, f"#token={token}").locator("#message")).to_contain_text("The token is wrong")
        page = visit(service, "#token=a+secret%2Ffor=tests")
        page.evaluate("""() => {
          document.querySelector("#text").value = "word ".repeat(20001);
          document.querySelector("#text").dispatchEvent(new Event("input"));
        }""")
        click(page, "#tag")
        expect(page.locator("#message")).to_contain_text("100,005 characters, and the page tags 100,000 at a time")
