"""Two reviewers take random steps, with undo, restarts and other pools, and a plain model says what must be kept.

Each word of the pools occurs once, so the model needs no sentence ends. It has the corpus by each sentence's words, the
labels that a draft has given each word, and the discarded words. A step is the values that it changed.
"""

import os
import random
from contextlib import ExitStack

import pytest
from serving import Reviewer, Service

from purepos import Token, read_corpus

STEPS, SEEDS = 400, int(os.environ.get("HUNMORPH_TEST_SEEDS", "3"))
WEIGHTS = {"label": 5, "accept": 5, "split": 2, "join": 2, "skip": 2, "discard": 1, "open": 4, "change": 1}
WEIGHTS |= {"undo": 7, "redo": 4, "repeat": 2, "look": 1, "intrude": 1, "accept_unchanged": 1, "bring_back": 0.3}
WEIGHTS |= {"restart": 0.2, "change_pool": 0.3, "edit_pool": 0.4}
NEED_A_SENTENCE = {"label", "accept", "accept_unchanged", "split", "join", "skip", "discard"}
TAGS = {"adj acc": ("ADJ", "Case=Acc"), "Det dem": ("DET", "PronType=Dem"), "num": ("NUM", ""), "x": ("X", "")}


def lines(letters, count):
    return [
        [f"{letter}{number}" for number in range(at, at + 3)] for letter in letters for at in range(0, 3 * count, 3)
    ]


def labels_of(word):
    return word["lemma"], word["upos"] or "", word["feats"] or ""


class Run:
    def __init__(self, project, seed, stack):
        self.project, self.chance, self.stack = project, random.Random(seed), stack
        self.pools, self.pool = {"one.txt": lines("wő#<", 7), "other.txt": lines("pq", 4)}, "one.txt"
        self.values, self.steps, self.done, self.reviewers = {}, {}, set(), []
        self.restart(None)
        self.reviewers = [Reviewer(self.service, name) for name in "ab"]

    def restart(self, _):
        """The reviewers' tabs stay open, with what they showed."""
        self.stack.close()
        text = "".join(" ".join(words) + "\n" for words in self.pools[self.pool])
        self.options = self.project(text, "--lang", "xx", "--from", "tokens", name=self.pool)
        self.service = self.stack.enter_context(Service(*self.options))
        for reviewer in self.reviewers:
            reviewer.service = self.service

    def change_pool(self, _):
        (self.pool,) = self.pools.keys() - {self.pool}
        self.restart(None)

    def edit_pool(self, _):
        """A new first line moves every sentence from its place."""
        self.pools[self.pool][:0] = lines([f"n{sum(map(len, self.pools.values()))}x"], 1)
        self.restart(None)

    def note(self, reviewer, refusal, values, is_bulk=False):
        if refusal:
            reviewer.look()
            return False
        changes = {key: (self.values.get(key), value) for key, value in values.items()}
        self.steps[reviewer.last[1]["request"]] = reviewer.name, changes, is_bulk
        self.values |= values
        return True

    def label(self, reviewer):
        """Types a tag, a lemma or both. The one that is not typed stays, unless it is the tagger's own lemma."""
        at, own = self.chance.randrange(len(reviewer.column("form"))), f"lemma{len(self.steps)}"
        typed, lemma = self.chance.choice([(self.chance.choice(list(TAGS)), own), (None, own), ("adj acc", None)])
        old = reviewer.sentence["words"][at]
        if refusal := reviewer.type_in(at, None, typed, lemma):
            return self.note(reviewer, refusal, {})
        new = labels_of(reviewer.sentence["words"][at])
        assert new[1:] == TAGS[typed] if typed else old["isSettled"] <= (new[1:] == labels_of(old)[1:])
        assert new[0] == (lemma or (old["lemma"] if old["isSettled"] and "lemma" in old["lemma"] else new[0]))
        is_step = reviewer.screen["undo"] and reviewer.screen["undo"]["id"] == reviewer.last[1]["request"]
        values = {("labels", old["form"]): new, **{("discarded", word): None for word in reviewer.column("form")}}
        return self.note(reviewer, None, values) if is_step else True

    def accept(self, reviewer):
        return self.label(reviewer) and self.accept_unchanged(reviewer)

    def accept_unchanged(self, reviewer):
        for at, word in enumerate(reviewer.sentence["words"]):
            if word["isSettled"] and not word["upos"]:
                if reviewer.type_in(at, None, "x", word["lemma"]):
                    return self.note(reviewer, True, {})
                back = {("discarded", form): None for form in reviewer.column("form")}
                self.note(reviewer, None, {("labels", word["form"]): (word["lemma"], "X", ""), **back})
        words = tuple(reviewer.column("form"))
        shown = [
            Token(word["form"], word["lemma"], word["upos"] or "X", word["xpos"] or None, word["feats"] or "")
            for word in reviewer.sentence["words"]
        ]
        cleared = {(kind, word): None for word in words for kind in ("labels", "discarded")}
        return self.move_on(reviewer, lambda: reviewer.accept(None, shown), {("saved", words): shown, **cleared})

    def move_on(self, reviewer, step, values):
        """The next sentence is not the one in the other tab, unless no other is left."""
        other, was_saved = self.other_than(reviewer).sentence, reviewer.sentence["saved"]
        if not self.note(reviewer, step(), values):
            return False
        progress = reviewer.screen["progress"]
        if other and reviewer.sentence and not was_saved and progress["total"] - progress["done"] > 1:
            assert reviewer.sentence["key"] != other["key"]
        return True

    def other_than(self, reviewer):
        return next(other for other in self.reviewers if other is not reviewer)

    def split(self, reviewer):
        self.note(reviewer, reviewer.step("split", None, at=self.chance.randrange(3)), {})

    def join(self, reviewer):
        if not (refusal := reviewer.step("join", None, step=self.chance.choice([-1, 1]))):
            self.note(reviewer, refusal, {("discarded", word): None for word in reviewer.column("form")})

    def skip(self, reviewer):
        self.move_on(reviewer, lambda: reviewer.step("sentence/skip", None), {})

    def discard(self, reviewer):
        words = tuple(reviewer.column("form"))
        if not reviewer.sentence["saved"]:
            return self.note(
                reviewer, reviewer.step("sentence/discard", None), {("discarded", own): 1 for own in words}
            )
        labels = {("labels", word["form"]): labels_of(word) for word in reviewer.sentence["words"]}
        return self.note(reviewer, reviewer.step("sentence/take_back", None), {("saved", words): None, **labels})

    def bring_back(self, reviewer):
        self.note(reviewer, reviewer.step("sentence/offer_discarded", None), dict.fromkeys(self.having("discarded")))

    def open(self, reviewer):
        if corpus := self.corpus():
            reviewer.open(f"form={self.chance.choice(sorted(corpus))[0]}")
            self.chance.choice([self.accept, self.discard, self.label, self.label])(reviewer)

    def change(self, reviewer):
        xpos = f"T{len(self.steps)}"
        if corpus := self.corpus():
            new = {("saved", words): [own._replace(xpos=xpos) for own in corpus[words]] for words in corpus}
            self.note(reviewer, reviewer.change("Typo=", f"xpos={xpos}"), new, is_bulk=True)

    def undo(self, reviewer, direction="undo"):
        if not (step := reviewer.screen[direction]) or reviewer.reverse(direction, None):
            return reviewer.look()
        name, changes, is_bulk = self.steps[step["id"]]
        assert name == reviewer.name
        for key, values in changes.items():
            new, old = values[:: 1 if direction == "undo" else -1]
            if self.values.get(key) == old:
                self.values[key] = new
            else:
                assert is_bulk or old == new, "it has overwritten a later step"
        for (kind, words), (before, _) in changes.items():
            if kind != "saved" or before or direction != "undo":
                continue
            if self.values.get(("discarded", words[0])):  # by the other reviewer, before it was accepted
                assert "among the discarded" in reviewer.screen["note"]
            else:
                assert tuple(reviewer.column("form")) == words, "the accepted sentence has not come back"
        self.done.add(direction)

    def redo(self, reviewer):
        self.undo(reviewer, "redo")

    def repeat(self, reviewer):
        if getattr(reviewer, "last", ("", {"request": ""}))[1]["request"] in self.steps:
            assert reviewer.repeat() is None

    def look(self, reviewer):
        reviewer.look()

    def intrude(self, reviewer):
        other = self.other_than(reviewer)
        reviewer.look(other.sentence["key"] if other.sentence else "")

    def having(self, kind):
        return {key: value for key, value in self.values.items() if key[0] == kind and value}

    def corpus(self):
        return {words: tokens for (_, words), tokens in self.having("saved").items()}

    def check(self, reviewer, is_fresh):
        records = list(read_corpus(self.options[-1]))
        found = {tuple(own.words): [token._replace(feats=token.feats or "") for token in own] for own in records}
        assert (found, len(records)) == (self.corpus(), len(found))
        saved = {token.form: (token.lemma, token.upos, token.feats) for tokens in found.values() for token in tokens}
        for word in reviewer.sentence["words"] if is_fresh and reviewer.sentence else ():
            expected = self.values.get(("labels", word["form"])) or saved.get(word["form"])
            assert (labels_of(word) if word["isSettled"] else None) == expected

    def finish(self, reviewer):
        """Accepts all that the page offers, which must include every word that has labels."""
        for edited in reviewer.look().screen["unsaved"]:
            self.check(reviewer.look(edited["sentence"]), True)
            assert self.accept_unchanged(reviewer)
        while reviewer.sentence:
            self.check(reviewer, True)
            assert self.accept_unchanged(reviewer)
        self.check(reviewer, False)
        assert {word for _, word in self.having("labels")} <= {word for _, word in self.having("discarded")}


@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_file_holds_what_the_steps_made(project, seed):
    with ExitStack() as stack:
        run = Run(project, seed, stack)
        for action in run.chance.choices(list(WEIGHTS), list(WEIGHTS.values()), k=STEPS):
            reviewer = run.chance.choice(run.reviewers)
            before = reviewer.screen
            if reviewer.sentence or action not in NEED_A_SENTENCE:
                getattr(run, action)(reviewer)
            run.check(reviewer, reviewer.screen is not before)
        for _ in run.pools:
            run.change_pool(None)
            run.finish(run.reviewers[0])
    kept = [*(word for _, word in run.having("discarded")), *(word for words in run.corpus() for word in words)]
    assert sorted(kept) == sorted(word for pool in run.pools.values() for words in pool for word in words)
    assert run.done == {"undo", "redo"}
