import random
import threading

import httpx
from samples import DEV, TRAIN, forms
from serving import Service

from purepos import Tagger, read_corpus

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
