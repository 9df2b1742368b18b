"""What a few examples teach the lemma guesser, in made-up languages. Each learns, and then forgets again."""

import pytest

from purepos import Tagger, Token

FILLER = [[Token("ma", "ma", "ADV"), Token(".", ".", "PUNCT")]] * 3


def lemma_after_learning(pairs, upos, word, analyzer=None):
    """Checks on the way that learning the pairs later, and forgetting them, gives what counting afresh gives."""
    sentences = [[Token(form, lemma, upos)] for form, lemma in pairs]
    at_once, later = Tagger(analyzer), Tagger(analyzer)
    at_once.learn(FILLER + sentences)
    later.learn([*FILLER, [Token("x", "x", upos)]])

    def lemma(tagger):
        return tagger.tag(["ma", Token(word, None, upos)])[1].lemma

    before = lemma(later)
    later.learn(sentences)
    assert lemma(later) == lemma(at_once) != before
    later.forget(sentences)
    assert lemma(later) == before
    return lemma(Tagger.from_bytes(at_once.to_bytes(), analyzer))


def test_an_infix_is_cut_after_the_same_first_part():
    pairs = [("opgetel", "optel"), ("opgerig", "oprig"), ("opgebou", "opbou"), ("werk", "werk")]
    assert lemma_after_learning(pairs, "VERB", "opgevolg") == "opvolg"


def test_a_marked_lemma_is_found_for_a_form_whose_ending_went_with_no_mark():
    pairs = [("kirjakauppa", "kirja#kauppa"), ("talossa", "talo"), ("kissassa", "kissa"), ("kirjalle", "kirja")]
    assert lemma_after_learning(pairs, "NOUN", "kirjakauppassa") == "kirja#kauppa"


def test_a_suffix_after_an_apostrophe_is_cut_though_that_suffix_is_new():
    pairs = [("Ali'nin", "Ali"), ("Van'dan", "Van"), ("Oya'yla", "Oya")]
    assert lemma_after_learning(pairs, "PROPN", "Erbakan'dir") == "Erbakan"


def participles(word):
    """It knows a participle's cases, but not its verb."""
    stem, marker, case = word.partition("ant")
    return [(stem + marker, ("participle", f"case:{case}"))] if marker else []


def test_the_analyzer_s_lemma_is_edited_as_it_was_in_other_cases():
    pairs = [(f"{stem}ant{case}", f"{stem}are") for stem in ("port", "laud", "am") for case in ("em", "is", "i")]
    assert lemma_after_learning(pairs, "VERB", "vocantibus", participles) == "vocare"


def test_an_affix_that_the_corpus_never_cuts_is_kept_whatever_the_entry():
    def analyzer(word):
        stem = word.removesuffix("ing").removesuffix("s")
        return [(stem, ("one paradigm", f"suffix:{word[len(stem) :]}"))]

    pairs = [(f"{stem}s", stem) for stem in ("tak", "rol", "pen", "bal", "dam", "kop")] + [("tekening", "tekening")]
    tagger = Tagger(analyzer)
    tagger.learn([Token(form, lemma, "NOUN")] for form, lemma in [*pairs, ("mening", "mening")])
    assert [token.lemma for token in tagger.tag(["vervolging", "vervolgs"])] == ["vervolging", "vervolg"]


@pytest.mark.parametrize(("word", "lemma"), [("SPD-hívek", "SPD-hívő"), ("SPD-vek", "SPD-vek")])
def test_a_word_that_the_analyzer_lacks_is_analysed_by_its_last_part_unless_that_is_short(word, lemma):
    table = {"hívek": "hívő", "vek": "vő", "lovak": "ló", "kövek": "kő"}
    tagger = Tagger(lambda word: [(table[word], ("plural",))] if word in table else [])
    tagger.learn([[Token("lovak", "ló", "NOUN")], [Token("kövek", "kő", "NOUN")], [Token("EU-jog", "EU-jog", "NOUN")]])
    assert tagger.tag(["lovak", word])[1].lemma == lemma


def test_a_new_mark_is_guessed_by_the_common_marks_too():
    tagger = Tagger()
    house, marks = Token("ev", "ev", "NOUN"), [Token(mark, mark, "PUNCT") for mark in ".,:?"]
    tagger.learn([[house, second] for mark in marks for second in (mark, house)] * 20 + [[Token("%", "%", "NOUN")]])
    assert tagger.tag(["ev", '"'])[1].upos == "PUNCT"
