"""What the rescorer achieves where the trigram cannot: distant government, and separated particles."""

import pickle
import random

import pytest
from samples import forms, sentence

from purepos import ModelError, Tagger, Token

FILLER = Token("very", "very", "ADV", None, "")


def stem(rng):
    return "".join(rng.choice("bdgklmpt") + rng.choice("aeiou") for _ in range(3))


def agreeing(rng):
    """The adjective shows nothing of the case that the word some way before it governs."""
    governor, case = rng.choice([("to", "Dat"), ("of", "Gen"), ("with", "Ins")])
    adjective = stem(rng)
    return [
        Token(governor, governor, "PART", None, ""),
        *[FILLER] * rng.randint(3, 6),
        Token(adjective + "y", adjective, "ADJ", None, f"Case={case}"),
    ]


def distant(rng):
    """As `agreeing`, with the first word neither first in its clause nor within a template's reach."""
    return [FILLER] * rng.randint(1, 3) + agreeing(rng) + [FILLER] * rng.randint(0, 2)


def share_right(tagger, sentences):
    return sum(tagger.tag(forms(tokens)) == tokens for tokens in sentences) / len(sentences)


def fitted(sentences, **settings):
    tagger = Tagger()
    tagger.learn(sentences)
    tagger.fit_rescorer(sentences, **settings)
    return tagger


@pytest.fixture(scope="module")
def governed():
    rng, stages = random.Random(0), []
    sentences = [distant(rng) for _ in range(1000)]
    return fitted(sentences[100:], progress=lambda *stage: stages.append(stage)), sentences[:100], stages


def test_the_second_pass_sees_distant_government_and_can_be_switched_off(governed):
    tagger, held_out, stages = governed
    assert tagger.second_pass and stages
    for twin in (tagger, Tagger.from_bytes(tagger.to_bytes())):
        assert share_right(twin, held_out) > 0.8
    twin.second_pass = False
    assert share_right(pickle.loads(pickle.dumps(twin)), held_out) < 0.6


def test_a_correction_and_a_constraint_overrule_the_second_pass(governed):
    tagger, wanted = Tagger.from_bytes(governed[0].to_bytes()), governed[1][0]
    wanted = [token._replace(feats="Case=Voc") if token.upos == "ADJ" else token for token in wanted]
    tagger.learn([wanted])
    assert tagger.tag(forms(wanted)) == wanted
    given = [token._replace(feats="Case=Voc") if token.upos == "ADJ" else token for token in governed[1][1]]
    assert tagger.tag(given) == given


def test_a_new_form_keeps_the_class_that_its_lemma_had():
    """The class is no feature that the tagger has heard of, and nothing but the lemma's other form shows it."""
    rng = random.Random(0)
    classes = {"".join(rng.choices("bdfgklmnpr", k=5)) + "a": rng.choice("AB") for _ in range(400)}

    def sentence(stem, suffix):
        feats = f"Flock={classes[stem]}|Number={'Plur' if suffix else 'Sing'}"
        return [Token(stem + suffix, stem, "NOUN", None, feats), Token(".", ".", "PUNCT", None, "")]

    stems = list(classes)
    train = [sentence(stem, "") for stem in stems] + [sentence(stem, "s") for stem in stems[:300]]
    tagger = Tagger()
    tagger.learn(train)

    def right():
        return sum(tagger.tag([f"{stem}s", "."]) == sentence(stem, "s") for stem in stems[300:])

    assert right() < 70
    tagger.fit_rescorer(train, second_pass=False)
    assert right() > 95


def test_a_network_that_does_not_help_is_dropped():
    rng = random.Random(0)
    assert not fitted([agreeing(rng)[:-1] * 2 for _ in range(600)]).second_pass


def test_a_network_that_does_not_help_is_kept_on_request():
    rng = random.Random(0)
    assert fitted([agreeing(rng)[:-1] * 2 for _ in range(300)], second_pass=True).second_pass


def test_a_network_that_cannot_mend_the_errors_of_a_larger_corpus_is_given_up_early():
    rng, shares = random.Random(0), []
    words = [[Token("a", "a", "DET", None, "")], [Token("b", "b", upos, None, "") for upos in ("NOUN",) * 9 + ("X",)]]
    corpus = [[rng.choice(own) for own in words * 5] for _ in range(2100)]
    tagger = fitted(corpus, progress=lambda stage, share: shares.append(share * ("second pass" in stage)))
    assert not tagger.second_pass and 0 < max(shares) < 0.2


def with_particle(rng, is_joined=True):
    verb, particle = stem(rng), rng.choice(["aus", "ein", ""])
    text = f"sie/sie/P {verb}t/{particle * is_joined}{verb}/V {'es/es/P ' * rng.randint(0, 2)}"
    return sentence(text + f"{particle}/{particle}/Z" * bool(particle))


@pytest.mark.parametrize("is_joined", [True, False])
def test_particles_are_joined_as_the_corpus_joins_them(is_joined):
    rng = random.Random(0)
    tagger = Tagger.from_bytes(fitted([with_particle(rng, is_joined) for _ in range(300)]).to_bytes())
    assert tagger.join_particles == is_joined
    assert tagger.tag(["sie", "mokat", "es", "aus"])[1].lemma == "aus" * is_joined + "moka"
    assert tagger.tag(["sie", "mokat", "es"])[1].lemma == "moka"
    if not is_joined:
        with pytest.raises(ModelError, match="cannot join"):
            tagger.join_particles = True


def test_stretches_of_the_corpus_that_do_not_join_particles_are_passed_over():
    rng = random.Random(0)
    tagger = fitted([with_particle(rng, is_joined=at >= 180) for at in range(300)])
    assert tagger.tag(["sie", "mokat", "es", "aus"])[1].lemma == "ausmoka"
