"""Uses the page as a reviewer does."""

from playwright.sync_api import expect

expect.set_options(timeout=20_000)


def press(page, *keys):
    """Each when the page is at rest. With no keys, it only waits for that."""
    for key in keys or [None]:
        if key:
            page.keyboard.press(key)
        expect(page.locator("body")).to_have_attribute("aria-busy", "false")


def click(page, *selectors):
    for selector in selectors:
        page.locator(selector).first.click()
        press(page)


def type_in(page, key, text, *keys):
    press(page, key)
    page.keyboard.type(text)
    press(page, *keys, "Enter")


def retype(page, key, text):
    press(page, key, "Control+a")
    page.keyboard.type(text)
    press(page, "Enter")


def go_to(page, form):
    click(page, f"#sentence .word:has(.form :text-is('{form}'))")
