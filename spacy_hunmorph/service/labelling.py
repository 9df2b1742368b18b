"""Works out the labels that a word gets from what was typed in its editor."""

from purepos import Token
from purepos.tokens import Tag, overlaid, tag_of
from spacy_hunmorph.review import notation
from spacy_hunmorph.review.completion import completions
from spacy_hunmorph.review.readings import Readings
from spacy_hunmorph.service.learner import Learner


class Labeller:
    """A labeller serves one word. What is not typed comes from the word's draft, since the page may lag behind it."""

    def __init__(self, learner: Learner, shown: Token, settled: Token | None, is_saved: bool) -> None:
        self._known, self._readings = learner.inventory, Readings(learner.tagger, shown.form or "_")
        self._present = overlaid(shown, settled or shown)
        # The tagger has learned a saved sentence's lemmas, so only its base can tell which of them were typed.
        judge = Readings(learner.base, shown.form) if is_saved else self._readings
        self._has_own_lemma = settled is not None and not judge.explains(self._present)

    def tags(self, text: str, present: Tag | None = None) -> list[Tag]:
        """Returns the tags that the text may mean, the likeliest first."""
        return completions(text, self._known, self._readings, present or tag_of(self._present))

    def lemma_with(self, tag: Tag) -> str:
        """Returns the lemma that follows the tag. A lemma that the reviewer has given stays."""
        return (self._present.lemma if self._has_own_lemma else self._readings.lemma_after(self._present, tag)) or ""

    def labels(self, given: Token, typed_tag: str | None) -> Token:
        """Returns the word's new labels. A lemma or a tag that is None in `given` was not touched."""
        tag = tag_of(overlaid(self._present, given)) if typed_tag is None else self.tags(typed_tag)[0]
        return Token(
            given.form, self.lemma_with(tag) if given.lemma is None else notation.tidy_lemma(given.lemma), *tag
        )
