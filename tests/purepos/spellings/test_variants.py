"""A language's standard variants. The corpora and the word lists are model-written."""

import pytest

from purepos import Tagger, Token

GREEK = (
    "Οι/ο/DET αγρότες/αγρότης/NOUN έκλεισαν/κλείνω/VERB τους/ο/DET δρόμους/δρόμος/NOUN",
    "Το/ο/DET αυτοκίνητο/αυτοκίνητο/NOUN και/και/CCONJ το/ο/DET σπίτι/σπίτι/NOUN μου/εγώ/PRON",
    "Η/ο/DET Αθήνα/Αθήνα/PROPN έχει/έχω/VERB κήπους/κήπος/NOUN",
)
LATIN = (
    "sed/sed/CCONJ iudex/iudex/NOUN iam/iam/ADV in/in/ADP silvis/silva/NOUN vivit/vivo/VERB",
    "rex/rex/NOUN autem/autem/ADV servus/servus/NOUN erat/sum/AUX",
    "vir/vir/NOUN vitam/vita/NOUN videt/video/VERB ut/ut/SCONJ viam/via/NOUN suam/suus/DET",
)
RUSSIAN = (
    "это/это/PRON был/быть/AUX его/его/DET самолет/самолет/NOUN",
    "что/что/PRON ведёт/вести/VERB столы/стол/NOUN и/и/CCONJ дворы/двор/NOUN",
)


def tagger_of(sentences, dictionary=None):
    def analyzer(word):
        return [(dictionary[own], ("word",)) for own in dict.fromkeys((word, word.lower())) if own in dictionary]

    tagger = Tagger(analyzer if dictionary else None)
    tagger.learn([[Token(*item.split("/")) for item in sentence.split()] for sentence in sentences])
    return tagger


def lemmas(tagger, text):
    tokens = tagger.tag(text.split())
    assert [token.form for token in tokens] == text.split()
    return " ".join(token.lemma for token in tokens)


def labels(tagger, text):
    return [token[1:] for token in tagger.tag(text.split())]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ΟΙ ΑΓΡΟΤΕΣ ΕΚΛΕΙΣΑΝ ΤΟΥΣ ΔΡΟΜΟΥΣ", "ο αγρότης κλείνω ο δρόμος"),
        ("Η ΑΘΗΝΑ ΕΧΕΙ ΚΗΠΟΥΣ", "ο Αθήνα έχω κήπος"),
        ("Οι ΑΓΡΟΤΕΣ έκλεισαν ΤΟΥΣ δρόμους", "ο αγρότης κλείνω ο δρόμος"),
        ("Εκλεισαν τους δρόμους", "κλείνω ο δρόμος"),
        ("ΟΙ ΕΡΓΑΤΕΣ ΕΚΛΕΙΣΑΝ ΤΟ ΠΟΔΗΛΑΤΟ", "ο εργάτης κλείνω ο ποδήλατο"),
        ("Οι ΕΡΓΑΤΕΣ έκλεισαν", "ο εργάτης κλείνω"),
        ("Το αυτοκίνητό μου και το ποδήλατό μου", "ο αυτοκίνητο εγώ και ο ποδήλατο εγώ"),
    ],
)
def test_greek_finds_its_accents(text, expected):
    assert lemmas(tagger_of(GREEK, {"εργάτες": "εργάτης", "ποδήλατο": "ποδήλατο"}), text) == expected


def test_a_short_word_in_capitals_may_be_an_acronym():
    assert "ό" not in lemmas(tagger_of(GREEK, {"ότε": "ότε"}), "και το ΟΤΕ")


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        ("sed Judex jam uiuit", "sed Iudex iam vivit"),
        ("Rēx autem seruus erat", "Rex autem servus erat"),
        ("uir in silua uidet", "vir in silva videt"),
        ("sed Jūlius uicinam suam uidet", "sed Iulius vicinam suam videt"),
        ("REX AVTEM SERVVS ERAT", "rex autem servus erat"),
    ],
)
def test_latin_is_read_as_the_corpus_spells_it(typed, standard):
    assert labels(tagger_of(LATIN), typed) == labels(tagger_of(LATIN), standard)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [("v", "u", "iudex iam uiuo"), ("iudex/iudex/NOUN iam/iam", "judex/judex/NOUN jam/jam", "judex jam vivo")],
)
def test_latin_follows_a_corpus_with_the_other_letter(old, new, expected):
    assert lemmas(tagger_of([sentence.replace(old, new) for sentence in LATIN]), "iudex iam vivit") == expected


def test_a_roman_numeral_keeps_its_v():
    assert lemmas(tagger_of([sentence.replace("v", "u") for sentence in LATIN]), "sed XV").upper() == "SED XV"


@pytest.mark.parametrize("forms", [["шахтёры"], ["шахтеры"], ["шахтёры", "шахтеры"]])
@pytest.mark.parametrize("typed", ["шахтёры", "шахтеры"])
def test_russian_has_one_lemma_whatever_the_dictionary_has(forms, typed):
    tagger = tagger_of(RUSSIAN, {"столы": "стол", "дворы": "двор"} | dict.fromkeys(forms, "шахтёр"))
    assert lemmas(tagger, f"самолёт ведет {typed}") == "самолет вести шахтер"


@pytest.mark.parametrize("typed", ["самолёты и шахтёры", "самолеты и шахтеры"])
def test_russian_lemmas_have_the_dots_if_the_corpus_s_do(typed):
    dictionary = {f"{lemma}ы": lemma for lemma in ("стол", "двор", "самолет", "самолёт", "шахтер", "шахтёр")}
    tagger = tagger_of([sentence.replace("самолет", "самолёт") for sentence in RUSSIAN], dictionary)
    assert lemmas(tagger, typed) == "самолёт и шахтёр"


@pytest.mark.parametrize(
    ("corpus", "typed", "expected"),
    [
        ("în/în/ADP țări/țară/NOUN cu/cu/ADP școli/școală/NOUN", "în ţări cu şcoli", "în țară cu școală"),
        ("în/în/ADP ţări/ţară/NOUN cu/cu/ADP şcoli/şcoală/NOUN", "în țări cu școli", "în ţară cu şcoală"),
        ("از/از/ADP کتابی/کتاب/NOUN را/را/ADP", "از كتابي را", "از کتاب را"),
        ("على/على/ADP كتابي/كتاب/NOUN هذا/هذا/DET", "على کتابی هذا", "على كتاب هذا"),
        ("Die/der/DET Straßen/Straße/NOUN und/und/CCONJ Füße/Fuß/NOUN", "Die Strassen und Füsse", "der Straße und Fuß"),
        ("Die/der/DET Strassen/Strasse/NOUN und/und/CCONJ", "Die Straßen und", "der Strasse und"),
        ("une/un/DET école/école/NOUN pour/pour/ADP sœurs/sœur/NOUN", "Ecole pour soeurs", "école pour sœur"),
    ],
)
def test_other_languages_have_their_variants(corpus, typed, expected):
    assert lemmas(tagger_of([corpus]), typed) == expected


@pytest.mark.parametrize(
    ("corpus", "typed"),
    [
        ("гэта/гэта/PRON была/быць/AUX мед/мед/NOUN што/што/PRON", "мёд"),
        ("une/un/DET iode/iode/NOUN est/être/AUX dans/dans/ADP et/et/CCONJ non/non/ADV", "jode"),
        ("die/der/DET Maße/Maß/NOUN und/und/CCONJ Tasse/Tasse/NOUN", "Masse"),
    ],
)
def test_letters_that_differ_in_a_language_stay_apart(corpus, typed):
    assert lemmas(tagger_of([corpus], {typed: typed, "Tasse": "Tasse"}), typed).lower() == typed.lower()
