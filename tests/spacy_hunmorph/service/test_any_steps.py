"""Random steps of two reviewers, with undo, redo, repeats and restarts, against a plain model of what must be kept.

Each word of the pool occurs once, so the model needs no sentence ends. It has the corpus by each sentence's words, the
lemma that a draft has given each word, and the discarded words. A step is the values that it changed.
"""

import random
from contextlib import ExitStack

import pytest
from serving import Reviewer, Service

from purepos import Token, read_corpus

STEPS = 400
WORDS = [f"{letter}{number}" for letter in ("w", "ő", "#", "<") for number in range(24)]
WEIGHTS = {"label": 5, "accept": 5, "split": 2, "join": 2, "skip": 2, "discard": 1, "open": 3, "change": 1}
WEIGHTS |= {"undo": 7, "redo": 4, "repeat": 2, "look": 1, "intrude": 1, "restart": 0.3}


class Run:
    def __init__(self, options, seed, stack):
        self.options, self.chance, self.stack = options, random.Random(seed), stack
        self.values, self.steps, self.done, self.reviewers = {}, {}, set(), []
        self.restart(None)
        self.reviewers = [Reviewer(self.service, name) for name in "ab"]

    def restart(self, _):
        self.stack.close()
        self.service = self.stack.enter_context(Service(*self.options))
        for reviewer in self.reviewers:
            reviewer.service = self.service

    def note(self, reviewer, refusal, values, is_bulk=False):
        if refusal:
            reviewer.look()
            return False
        changes = {key: (self.values.get(key), value) for key, value in values.items()}
        self.steps[reviewer.last[1]["request"]] = reviewer.name, changes, is_bulk
        self.values |= values
        return True

    def label(self, reviewer):
        at, lemma = self.chance.randrange(len(reviewer.column("form"))), f"l{len(self.steps)}"
        word = reviewer.column("form")[at]
        return self.note(reviewer, reviewer.label(at, None, lemma=lemma, upos="X"), {("lemma", word): lemma})

    def accept(self, reviewer, with_label=True):
        if with_label and not self.label(reviewer):
            return False
        shown = [
            Token(word["form"], word["lemma"], "X", word["xpos"] or None, "") for word in reviewer.sentence["words"]
        ]
        words = tuple(token.form for token in shown)
        cleared = {(kind, word): None for word in words for kind in ("lemma", "discarded")}
        return self.note(reviewer, reviewer.accept(None, shown), {("saved", words): shown, **cleared})

    def split(self, reviewer):
        self.note(reviewer, reviewer.step("split", None, at=self.chance.randrange(3)), {})

    def join(self, reviewer):
        if not (refusal := reviewer.step("join", None, step=self.chance.choice([-1, 1]))):
            self.note(reviewer, refusal, {("discarded", word): None for word in reviewer.column("form")})

    def skip(self, reviewer):
        self.note(reviewer, reviewer.step("sentence/skip", None), {})

    def discard(self, reviewer):
        words = tuple(reviewer.column("form"))
        if not reviewer.sentence["saved"]:
            return self.note(
                reviewer, reviewer.step("sentence/discard", None), {("discarded", own): 1 for own in words}
            )
        lemmas = {("lemma", word): lemma for word, lemma in zip(words, reviewer.column("lemma"), strict=True)}
        return self.note(reviewer, reviewer.step("sentence/take_back", None), {("saved", words): None, **lemmas})

    def open(self, reviewer):
        if corpus := self.corpus():
            reviewer.open(f"form={self.chance.choice(sorted(corpus))[0]}")
            self.chance.choice([self.accept, self.discard, self.label])(reviewer)

    def change(self, reviewer):
        xpos = f"T{len(self.steps)}"
        if corpus := self.corpus():
            new = {("saved", words): [own._replace(xpos=xpos) for own in corpus[words]] for words in corpus}
            self.note(reviewer, reviewer.change("X", f"xpos={xpos}"), new, is_bulk=True)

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
        self.done.add(direction)

    def redo(self, reviewer):
        self.undo(reviewer, "redo")

    def repeat(self, reviewer):
        if getattr(reviewer, "last", ("", {"request": ""}))[1]["request"] in self.steps:
            assert reviewer.repeat() is None

    def look(self, reviewer):
        reviewer.look()

    def intrude(self, reviewer):
        (other,) = (own for own in self.reviewers if own is not reviewer)
        reviewer.look(other.sentence["key"] if other.sentence else "")

    def corpus(self):
        return {words: tokens for (kind, words), tokens in self.values.items() if kind == "saved" and tokens}

    def check(self, reviewer, is_fresh):
        records = list(read_corpus(self.options[-1]))
        found = {tuple(own.words): [token._replace(feats="") for token in own] for own in records}
        assert (found, len(records)) == (self.corpus(), len(found))
        if is_fresh and reviewer.sentence and not reviewer.sentence["saved"]:
            for word in reviewer.sentence["words"]:
                assert (word["lemma"] if word["isSettled"] else None) == self.values.get(("lemma", word["form"]))


@pytest.mark.parametrize("seed", range(3))
def test_the_file_holds_what_the_steps_made(project, seed):
    text = "".join(" ".join(WORDS[at : at + 3]) + "\n" for at in range(0, len(WORDS), 3))
    with ExitStack() as stack:
        run = Run(project(text, "--lang", "xx", "--from", "tokens"), seed, stack)
        for action in run.chance.choices(list(WEIGHTS), list(WEIGHTS.values()), k=STEPS):
            reviewer = run.chance.choice(run.reviewers)
            before = reviewer.screen
            if reviewer.sentence or action in ("undo", "redo", "open", "look", "restart"):
                getattr(run, action)(reviewer)
            run.check(reviewer, reviewer.screen is not before)
        run.restart(None)
        reviewer = run.reviewers[0].look()
        while reviewer.sentence:
            run.check(reviewer, True)
            assert run.accept(reviewer, with_label=False)
        run.check(reviewer, False)
    discarded = [word for (kind, word), value in run.values.items() if kind == "discarded" and value]
    assert sorted([*discarded, *(word for words in run.corpus() for word in words)]) == sorted(WORDS)
    assert run.done == {"undo", "redo"}
