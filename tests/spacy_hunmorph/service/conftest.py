import os
import shutil
from importlib.util import find_spec

import pytest
from samples import DEV, TRAIN, TRAIN_FILE, forms

collect_ignore_glob = [] if find_spec("playwright") else ["test_page*.py"]


@pytest.fixture(scope="session")
def small_model(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("small") / "model"
    run("spacy_hunmorph", "train", TRAIN_FILE, "-o", folder, "--lang", "hu")
    return folder


@pytest.fixture
def pool(tmp_path):
    """The options for a pool of the sample's sentences, of which `small_model` has learned all but ten."""
    (tmp_path / "pool.txt").write_text("".join(" ".join(forms(s)) + "\n" for s in DEV + TRAIN), "utf-8")
    return "--pool", tmp_path / "pool.txt", "--from", "tokens", "-o", tmp_path / "done.conllu"


@pytest.fixture
def project(tmp_path):
    """Gives the options for reviewing a text in order. The output is the last of them."""

    def options(text, *more, name="pool.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        return *more, "--pool", tmp_path / name, "--in-order", "-o", tmp_path / "done.conllu"

    return options


@pytest.fixture(scope="module")
def browser(request):
    names = {"chromium": ("chromium", "chromium-browser", "google-chrome"), "firefox": ("firefox-esr", "firefox")}
    if not (program := next(filter(None, map(shutil.which, names[request.param])), None)):
        pytest.skip(f"no {request.param} on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        if request.param == "chromium":
            yield playwright.chromium.launch(executable_path=program, args=["--disable-quic"])
        else:  # this channel drives an ordinary Firefox, and not Playwright's own build
            offline = {**os.environ, "MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1"}
            yield playwright.firefox.launch(channel="moz-firefox", executable_path=program, env=offline)


@pytest.fixture
def visit(browser):
    from browsing import press

    context, errors = browser.new_context(), []

    def visit(service, fragment="", width=1280):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 720})
        page.on("pageerror", lambda error: errors.append(error))
        page.on("request", lambda own: own.url.startswith(("http://127.0.0.1:", "blob:")) or errors.append(own.url))
        page.goto(f"{service.url}/{fragment}")
        press(page)
        return page

    yield visit
    context.close()
    assert not errors
