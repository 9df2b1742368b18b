import json
import threading

import pytest
from samples import DEV_FILE
from serving import Service

from purepos import read_corpus

JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def output(tmp_path_factory):
    return tmp_path_factory.mktemp("learned") / "learned.conllu"


@pytest.fixture(scope="module")
def service(output):
    with Service("--learn", "-o", output) as service:
        yield service


def test_tags_text_in_sentences(service):
    first, second = service.post("tag", text="A házaddal mi lesz? Eladom.")["sentences"]
    assert [token["lemma"] for token in first + second] == ["a", "ház", "mi", "lesz", "?", "elad", "."]
    assert first[1]["confidence"] > 0.9
    assert first[1]["alternatives"][0]["feats"] == first[1]["feats"]
    assert service.post("tag", text="")["sentences"] == service.post("tag", sentences=[[]])["sentences"][0] == []


def test_a_given_label_stands(service):
    assert service.tag(["Péter", "vár", "."])[1]["upos"] == "VERB"
    assert service.tag(["Péter", {"form": "vár", "upos": "NOUN"}, "."])[1]["feats"] == "Case=Nom|Number=Sing"


def test_analyzes(service):
    known, unknown = service.post("analyze", words=["házaddal", "xqzt"])["words"]
    assert (known["analyses"][0]["stem"], unknown) == ("ház", {"word": "xqzt", "analyses": []})


def test_describes_itself(service):
    assert service.client.get("/health").json() == {"status": "ok"}
    paths = service.client.get("/openapi.json").json()["paths"]
    assert set(paths) == {"/health", "/api/tag", "/api/analyze", "/api/learn"}
    assert "default-src 'self'" in service.client.get("/").headers["content-security-policy"]


def test_no_request_sees_half_an_update(service, output):
    words, seen, stop = ["brümmögő", "krampácsol"], [], threading.Event()

    def keep_tagging():
        while not stop.is_set():
            reply = service.post("tag", sentences=[[word] for word in words])
            seen.append(tuple(token["upos"] == "INTJ" for (token,) in reply["sentences"]))

    thread = threading.Thread(target=keep_tagging)
    thread.start()
    try:
        sentences = [[{"form": word, "lemma": word, "upos": "INTJ", "feats": ""}] for word in words]
        assert service.post("learn", sentences=sentences) == {"sentences": 2, "tokens": 2}
        assert [service.tag([word])[0]["upos"] for word in words] == ["INTJ", "INTJ"]
    finally:
        stop.set()
        thread.join()
    assert seen.count((False, False)) > 1
    assert set(seen) <= {(False, False), (True, True)}
    assert [record.words for record in read_corpus(output)][-2:] == [[word] for word in words]


def test_learns_conllu_whole_or_not_at_all(service, output):
    text, before = DEV_FILE.read_text("utf-8"), output.read_bytes()
    assert "line" in service.post("learn", 422, conllu=text + "1\tcsonka\n")["detail"]
    assert output.read_bytes() == before
    assert service.post("learn", conllu=text.replace("\n", "\r\n"))["sentences"] == 10


@pytest.mark.parametrize(
    ("route", "body", "status", "cause"),
    [
        ("tag", '{"text": ', 422, "not JSON"),
        ("tag", "[" * 100_000, 400, "parsing"),
        ("tag", "[]", 422, "the body"),
        ("tag", "{}", 422, "either text or sentences"),
        ("tag", '{"txt": "a"}', 422, "txt"),
        ("tag", '{"text": 1}', 422, "text"),
        ("tag", '{"text": "\\ud800"}', 422, "text"),
        ("tag", {"text": "a " * 60_000}, 422, "at most 100000"),
        ("tag", {"text": "(" * 5000}, 422, "without a space"),
        ("tag", {"text": "a " * 600_000}, 413, "1,000,000 bytes"),
        ("tag", {"sentences": [["a"] * 20_001]}, 422, "20,000 words"),
        ("tag", {"sentences": [["a", " "]]}, 422, "sentences.0.1: must not be blank"),
        ("tag", {"sentences": [[{"form": "a", "feats": "Plur"}]]}, 422, "sentences.0.0.feats: must be Name=Value"),
        ("analyze", {"words": "alma"}, 422, "words"),
        ("learn", {"sentences": []}, 422, "no sentences"),
        ("learn", {"sentences": [[{"form": "a"}]]}, 422, "no lemmas"),
        ("learn", {"sentences": [[{"form": "a", "upos": "FŐNÉV"}]]}, 422, "XPOS"),
        ("learn", {"sentences": [[{"form": "a\n2\tb", "upos": "X"}]]}, 422, "line break"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_bad_request_is_told_why(service, route, body, status, cause):
    reply = service.client.post(f"/api/{route}", content=body if type(body) is str else json.dumps(body), headers=JSON)
    assert (reply.status_code, cause in reply.json()["detail"]) == (status, True), reply.text


def test_a_chunked_body_has_the_same_limit(service):
    assert service.client.post("/api/tag", content=(b" " * 100_000 for _ in range(11)), headers=JSON).status_code == 413


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "other.example", "Origin": "http://other.example"}, 403),
        ({"Content-Type": "text/plain"}, 415),
    ],
)
def test_another_site_cannot_post(service, headers, status):
    assert service.client.post("/api/tag", content='{"text": "a"}', headers=JSON | headers).status_code == status


def test_a_token_is_demanded_and_learning_is_off(small_model):
    with Service("-m", small_model, "--token", "a-secret-for-tests") as service:
        assert "token" in service.post("tag", 401, text="a")["detail"]
        service.client.headers["Authorization"] = "Bearer a-secret-for-test"
        service.post("analyze", 401, words=[])
        assert service.client.get("/health").is_success
        service.client.headers["Authorization"] = "Bearer a-secret-for-tests"
        assert service.tag(["a"])[0]["upos"] == "DET"
        assert "--learn" in service.post("learn", 403, sentences=[[{"form": "a", "upos": "X"}]])["detail"]


def test_only_loopback_goes_without_a_token(monkeypatch):
    from spacy_hunmorph.service import server

    monkeypatch.setattr(
        server.socket, "create_server", lambda *_, **__: pytest.fail("it must not get as far as binding")
    )
    for host in ("0.0.0.0", "::", "", "localhost.example"):
        with pytest.raises(ValueError, match="needs --token"):
            server.listen(host, 0, None)


def test_learning_needs_a_file(run):
    assert "--learn needs --output" in run("spacy_hunmorph", "serve", "--learn", fails=True).stderr


def test_the_pages_files_have_their_types_whatever_the_system_says(monkeypatch):
    from fastapi import FastAPI
    from fastapi.testclient import TestClient

    from spacy_hunmorph.service import page_routes

    monkeypatch.setattr("starlette.responses.guess_type", lambda *_: ("text/plain", None))
    (app := FastAPI()).include_router(page_routes.create(None, None, False, ""))
    for name, kind in {
        "main.js": "text/javascript",
        "vendor/preact.js": "text/javascript",
        "style.css": "text/css",
    }.items():
        assert TestClient(app).get(f"/page/{name}").headers["content-type"].startswith(kind)
    assert TestClient(app).get("/page/..%2Fapp.py").status_code == 404
