"""Renews the pictures of the page in docs/, with the Chromium on the PATH."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

DOCS = Path(__file__).parents[1] / "docs"
TEXT = (
    "Tavaly nyáron végre eljutottunk a hegyekbe. Az idő végig szép volt, és a szállás is jó volt. "
    "A falu fölött álló vár udvarán egy öreg pásztor várt minket, aki a sünökről is mesélt. "
    "Estére már mindenki fáradt volt."
)


def press(page: Page, *keys: str) -> None:
    for key in keys:
        page.keyboard.press(key)
        page.wait_for_selector("body[aria-busy=false]")


def photograph(page: Page) -> None:
    page.wait_for_selector("#sentence")
    press(page, "Enter", "Enter")
    page.click("#sentence .word:has-text('álló')")
    press(page, "1")
    page.click("#sentence .word:has-text('sünökről')")
    page.wait_for_selector(".analyses")
    page.screenshot(path=DOCS / "review.png")
    page.set_viewport_size({"width": 390, "height": 760})
    press(page, "t")
    page.keyboard.type("noun del plur")
    page.wait_for_selector("#completions [aria-selected=true]")
    page.screenshot(path=DOCS / "review-narrow.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        Path(folder, "trip.txt").write_text(TEXT, "utf-8")
        command = [sys.executable, "-m", "spacy_hunmorph", "serve", "--port=0", "--pool=trip.txt", "--in-order"]
        with subprocess.Popen([*command, "-o", "a.conllu"], cwd=folder, stderr=subprocess.PIPE, text=True) as service:
            try:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1200, "height": 560})
                page.goto(service.stderr.readline().split()[-1])
                photograph(page)
            finally:
                service.terminate()
