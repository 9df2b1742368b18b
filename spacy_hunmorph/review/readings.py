"""Asks the tagger what a word may be, so that a typed tag is completed to suit the word, and its lemma follows."""

from functools import cached_property

from purepos.tagger import Tagger
from purepos.tokens import Alternative, Tag, Token, normalise, tag_of
from spacy_hunmorph.review.inventory import filled
from spacy_hunmorph.review.proposals import propose

LIKELY = 0.1  # the probability from which a reading's XPOS is trusted, though the corpus never gave it to the word


class Readings:
    """These are the readings of one form out of context."""

    def __init__(self, tagger: Tagger, form: str) -> None:
        self._tagger, self.form = tagger, form
        self._by_part: dict[Tag, list[Token]] = {}

    def tags(self, upos: str | None = None) -> list[Tag]:
        """Returns the word's likely tags, and then those that it would have if it had to be of this UPOS."""
        tokens = [*(token for token, _ in self._free), *(self._as((upos, None, None)) if upos else ())]
        return [filled(tag_of(token)) for token in tokens]

    @cached_property
    def attested(self) -> list[Tag]:
        """Returns the tags whose XPOS is the word's own, and no mere guess."""
        seen = self._tagger.estimates().seen_tags(self.form) if self._tagger.token_count else []
        return [filled(tag_of(token)) for token, chance in self._free if chance >= LIKELY or tag_of(token) in seen]

    def lemma_after(self, old: Token, tag: Tag) -> str | None:
        """Returns the lemma for a word that was `old` and gets this tag: "várt" as a VERB has "vár"."""
        part = _part(tag)
        if part == (None, None, None) or kind_of(tag) == kind_of(tag_of(old)):
            return old.lemma
        if part == _part(tag_of(old)) and not self.explains(old):
            return old.lemma  # it comes from the sentence, as "megír" does in "írta meg"
        free = [token for token, _ in self._free if _part(tag_of(token)) == part]
        readings = [*free, *self._as(part)]
        if exact := next((token for token in readings if kind_of(tag_of(token)) == kind_of(tag)), None):
            lemma = exact.lemma
        else:
            lemma = old.lemma if part == _part(tag_of(old)) else readings[0].lemma
        is_participle = tag[0] == "VERB" and old.upos not in ("VERB", "AUX") and lemma == old.lemma and not free
        return (is_participle and self._verb_root()) or lemma or old.lemma

    def explains(self, token: Token) -> bool:
        """Tells whether the token's lemma is one that the tagger gives to that part of speech by itself."""
        part = _part(tag_of(token))
        free = (other for other, _ in self._free if _part(tag_of(other)) == part)
        return token.lemma in {other.lemma for other in (*free, *self._as(part))}

    @cached_property
    def _free(self) -> tuple[Alternative, ...]:
        return propose(self._tagger, [self.form])[0].alternatives

    def _as(self, part: Tag) -> list[Token]:
        if part not in self._by_part:
            (found,) = propose(self._tagger, [Token(self.form, None, *part)])
            self._by_part[part] = [token for token, _ in found.alternatives]
        return self._by_part[part]

    def _verb_root(self) -> str | None:
        """A corpus that takes "álló" for an adjective cannot teach its verb, but the dictionary has "áll"."""
        analyzer = self._tagger.analyzer
        lemmas = sorted({lemma for lemma, _ in analyzer(normalise(self.form))}) if analyzer else []
        verbs = (
            lemma
            for lemma in lemmas
            if any(token[1:3] == (lemma, "VERB") for token, _ in Readings(self._tagger, lemma)._free)
        )
        return max(verbs, key=len, default=None)


def _part(tag: Tag) -> Tag:
    """Returns the part of speech: the UPOS, or the XPOS in a corpus that has no other."""
    return (tag[0], None, None) if tag[0] else (None, tag[1] or None, None)


def kind_of(tag: Tag) -> tuple[Tag, str]:
    """Returns the part of speech and the features. Tags of one kind differ only in their XPOS."""
    return _part(tag), tag[2] or ""
