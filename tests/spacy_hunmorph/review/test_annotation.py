"""Noise in a pool, new cuts, and the notation of searches."""

import pytest
from samples import DEV, TRAIN, forms

from purepos import Tagger, Token
from purepos.formats.surface import SurfaceToken, record_of, surface_tokens, text_of
from spacy_hunmorph.review import recutting
from spacy_hunmorph.review.selection import select

NOISE = [
    '< li class = " menu " > < a href = " /hirek " > Hírek < /a >',
    "for ( i = 0 ; i < n ; i++ ) { total += i ; }",
    "| 2019 | 14,5 | Budapest | 3 |",
    "{{ infobox | név = Szeged }}",
    "12 345 67,8 90 %",
    "Please subscribe to our weekly newsletter for the latest offers",
]


@pytest.mark.parametrize("knows", ["nothing", "a dictionary", "a corpus"])
def test_noise_is_picked_only_when_nothing_else_is_left(hu, knows):
    tagger = Tagger(None if knows == "nothing" else hu)
    tagger.learn(TRAIN[:10] * (knows == "a corpus"))
    noise = [line.split() for line in NOISE]
    assert min(select(tagger, noise + [forms(tokens) for tokens in TRAIN + DEV], 30)) >= len(noise)
    assert select(tagger, noise[:5], 1)


def test_new_cuts_keep_the_text():
    record = record_of([SurfaceToken(form, [Token(form)], form != "du") for form in ("10", "000", "du", "!")])
    new = recutting.recut(record, [("10 000", ["10 000"]), ("du", ["de", "le"]), ("!", ["!"])])
    assert new.words == ["10 000", "de", "le", "!"]
    for letters in range(1, 8):
        whole = recutting.joined(*recutting.split(new, letters))
        assert text_of(surface_tokens(whole)) == "10 000 du! "
    for cuts in ([("10000", ["10000"])], [("10", ["10"])], [("10 000 du!", ["other"])]):
        with pytest.raises(ValueError, match="must"):
            recutting.recut(record, cuts)
