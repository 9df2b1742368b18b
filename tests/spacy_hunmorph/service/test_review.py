import random
import threading
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from samples import DEV, TRAIN, forms
from serving import Service

from purepos import Tagger, read_corpus, write_corpus

GOLD = {tuple(forms(sentence)): sentence for sentence in DEV + TRAIN}


def corrected(sentence):
    return [token._asdict() for token in GOLD[tuple(token["form"] for token in sentence["tokens"])]]


def test_two_tabs_do_not_overwrite_each_other(small_model, pool):
    with Service("-m", small_model, *pool) as service:
        first, second = (service.post("page/next", tab=tab)["sentence"] for tab in "ab")
        assert first["id"] != second["id"]
        reply = service.accept(first, "a")
        assert reply["sentence"]["id"] not in (first["id"], second["id"])
        assert (reply["progress"]["done"], reply["progress"]["total"]) == (1, 10)
        assert service.accept(first, "a")["receipt"] == reply["receipt"]  # a retry
        other = [{**token, "lemma": "más"} for token in first["tokens"]]
        assert "another tab" in service.accept(first, "b", 409, other)["detail"]
        service.accept(second, "b")
        service.post("page/undo", tab="a", id=first["id"], receipt=reply["receipt"])
        service.accept(first, "b", tokens=other)
        service.post("page/undo", 409, tab="a", id=first["id"], receipt=reply["receipt"])
        kept = [[token.lemma for token in record] for record in read_corpus(pool[-1])]
        assert kept == [[token["lemma"] for token in tokens] for tokens in (second["tokens"], other)]


def test_a_second_service_cannot_take_the_same_file(run, small_model, pool):
    with Service("-m", small_model, *pool):
        assert "another hunmorph serve" in run("spacy_hunmorph", "serve", "--port", "0", *pool, fails=True).stderr


def test_a_skipped_sentence_comes_back_last(small_model, pool):
    with Service("-m", small_model, *pool, "--in-order") as service:
        skipped = service.post("page/next", tab="a")["sentence"]
        sentence = service.post("page/skip", tab="a", id=skipped["id"])["sentence"]
        while sentence:
            sentence = service.accept(sentence)["sentence"]
    assert [record.words for record in read_corpus(pool[-1])] == [forms(s) for s in DEV[1:] + DEV[:1]]


def test_after_a_kill_at_any_moment_nothing_is_lost(hu, pool):
    chance, confirmed = random.Random(0), []
    for is_last in (False, False, False, True):
        with Service("--dictionary", "hu_HU", *pool) as service:
            kept = [record.tokens for record in read_corpus(pool[-1])]
            assert len({tuple(forms(tokens)) for tokens in kept}) == len(kept)
            assert all(tokens in kept for tokens in confirmed)
            reply = service.post("page/next", tab="a")
            assert reply["progress"]["done"] == len(kept)
            if is_last:
                tagger = Tagger(hu)
                tagger.learn(kept)
                for words in map(forms, DEV):
                    expected = [round(word.confidence, 4) for word in tagger.assess(words)]
                    assert [token["confidence"] for token in service.tag(words)] == expected
                break
            killer = threading.Timer(chance.uniform(0, 0.03), service.process.kill)
            try:
                for number in range(15):
                    tokens = corrected(reply["sentence"])
                    reply = service.accept(reply["sentence"], tokens=tokens)
                    confirmed.append(GOLD[tuple(token["form"] for token in tokens)])
                    if number == 2:
                        killer.start()
            except httpx.TransportError:
                pass
            killer.join()


def test_an_untagged_word_is_not_accepted(pool):
    with Service("--lang", "xx", *pool) as service:
        sentence = service.post("page/next", tab="a")["sentence"]
        assert "has no tag yet" in service.accept(sentence, status=422)["detail"]
        assert "not the words" in service.accept(sentence, status=422, tokens=corrected(sentence)[1:])["detail"]


@pytest.mark.parametrize("kind", ["change", "undo-change", "save", "take-back", "discard"])
def test_a_kill_during_a_change_leaves_the_state_before_or_after(tmp_path, kind):
    (tmp_path / "pool.txt").write_text("one two\nthree four\n")
    output, query = tmp_path / "done.conllu", {"query": "NOUN", "change": "lemma=x"}
    options = "--lang", "xx", "--pool", tmp_path / "pool.txt", "--from", "tokens", "--in-order", "-o", output
    files = output, tmp_path / "done.conllu.discarded"

    def state():
        return [file.read_bytes() if file.exists() else None for file in files]

    def attempt(service, kill_on_writing):
        """The kill comes as soon as anything in the folder has changed."""
        change = query | {"digest": service.post("page/search", **query)["digest"]}
        opened = service.post("page/open", name="1")
        tokens = [{**token, "lemma": "x"} for token in opened["settled"]]
        bodies = {"change": change, "save": {**opened["saved"], "tokens": tokens}, "take-back": opened["saved"]}
        bodies["discard"] = {"tab": "a", "id": service.post("page/next", tab="a")["sentence"]["id"]}
        if kind == "undo-change":
            service.post("page/change", **change)
        before, stamps = state(), (tmp_path.stat().st_mtime_ns, output.stat().st_mtime_ns)
        with ThreadPoolExecutor(1) as other:
            reply = other.submit(service.post, f"page/{kind}", **bodies.get(kind, {}))
            while kill_on_writing and not reply.done():
                if stamps != (tmp_path.stat().st_mtime_ns, output.stat().st_mtime_ns):
                    service.process.kill()
        assert kill_on_writing or not reply.exception()
        return before, state()

    outcomes = []
    for kill_on_writing in (False, True):
        files[1].unlink(missing_ok=True)
        write_corpus(TRAIN * 4, output)
        with Service(*options) as service:
            outcomes.append(attempt(service, kill_on_writing))
    (before, after), (_, left) = outcomes
    assert before != after
    assert left in (before, after)


def test_the_segmenter_learns_from_mended_cuts(tmp_path):
    (tmp_path / "pool.txt").write_text("Il parle du chat.\n\nElle revient du parc.\n")
    with Service("--lang", "xx", "--pool", tmp_path / "pool.txt", "--in-order", "-o", tmp_path / "a.conllu") as service:
        first = service.post("page/next", tab="a")["sentence"]
        cuts = [[form, ["de", "le"] if form == "du" else words] for form, words, _ in first["cuts"]]
        tokens = [{"form": word, "upos": "X"} for _, words in cuts for word in words]
        body = {"tab": "a", "id": first["id"], "tokens": tokens, "corrected": 2}
        assert "must spell the text" in service.post("page/accept", 422, cuts=cuts[1:], **body)["detail"]
        second = service.post("page/accept", cuts=cuts, **body)["sentence"]
        assert [token["form"] for token in second["tokens"]] == ["Elle", "revient", "de", "le", "parc", "."]
