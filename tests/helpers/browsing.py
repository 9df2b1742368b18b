"""Uses the page as a reviewer does."""

from playwright.sync_api import expect

expect.set_options(timeout=20_000)

# Holds each reply back until `release()`, or loses it with `isLost`, after the service has done the work.
GATE = """() => {
  const plain = fetch;
  const opened = new Promise((resolve) => { window.release = resolve; });
  window.fetch = async (...asked) => {
    const reply = await plain(...asked);
    await opened;
    if (!window.isLost) return reply;
    window.isLost = false;
    throw new TypeError("lost");
  };
}"""


def press(page, *keys):
    """Presses each key when the page is at rest. With no keys, it only waits for that."""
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


def is_uncovered(page, *selectors):
    """Tells whether the middle of each element is in the window, with nothing on top of it."""
    script = """own => {
      const { x, y, width, height } = own.getBoundingClientRect();
      return x + width <= innerWidth && own.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    }"""
    return all(page.locator(selector).first.evaluate(script) for selector in selectors)
