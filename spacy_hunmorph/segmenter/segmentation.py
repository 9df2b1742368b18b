"""Describes how one text is cut. Its tokens are offsets into the text, so they cannot spell anything else."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from operator import gt
from typing import NamedTuple

from purepos.formats.record import Record
from purepos.formats.surface import record_of
from purepos.tokens import Token
from spacy_hunmorph.segmenter.characters import visible
from spacy_hunmorph.segmenter.split import Split


class Segmentation(NamedTuple):
    """Holds the tokens and sentences of a text."""

    starts: list[int]  # the offsets of its tokens
    ends: list[int]
    sentence_starts: list[int]  # numbers of tokens
    splits: dict[int, Split]  # by number, the tokens that are several words

    def extend(self, following: "Segmentation") -> None:
        """Appends the next paragraph, whose offsets are in the same text."""
        before = len(self.starts)
        self.starts.extend(following.starts)
        self.ends.extend(following.ends)
        self.sentence_starts.extend([before + at for at in following.sentence_starts])
        self.splits.update({before + at: split for at, split in following.splits.items()})

    def records(self, text: str) -> Iterator[Record]:
        """Yields the sentences of the text, once it is certain that their tokens spell it."""
        starts, ends, sentence_starts, splits = self
        forms = [text[start:end] for start, end in zip(starts, ends, strict=True)]
        is_spelled = all(split.is_multiword or "".join(split.words) == forms[at] for at, split in splits.items())
        if not is_spelled or visible("".join(forms)) != visible(text):
            raise RuntimeError(f"the tokenizer would change the text, which is a fault in it: {text[:200]!r}")
        words = list(map(_as_word, forms))
        spaces = [*map(gt, starts[1:], ends), True]
        for first, last in pairwise([*sentence_starts, len(starts)]):
            tokens: list[tuple[str, Sequence[Token], bool]] = []
            for at in range(first, last):
                if at not in splits:
                    tokens.append((forms[at], words[at], spaces[at]))
                elif splits[at].is_multiword:
                    tokens.append((words[at][0].form, list(map(Token, splits[at].words)), spaces[at]))
                else:
                    *before, final = splits[at].words
                    tokens += [*((word, [Token(word)], False) for word in before), (final, [Token(final)], spaces[at])]
            yield record_of(tokens)


@lru_cache(maxsize=1 << 12)
def _as_word(form: str) -> tuple[Token]:
    """A form holds no line break, and after a soft hyphen a space would make two words of it."""
    return (Token(form if form.isalpha() else " ".join(form.split()).replace("\xad ", "\xad")),)
