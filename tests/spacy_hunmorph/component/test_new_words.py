"""The bundled model on words that its corpora lack."""

import pytest
import spacy

from spacy_hunmorph.humor import Inflector


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    return nlp


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("A TikTok ma leállt.", "TikTok"),
        ("A house-okban táncoltak.", "house"),
        ("A wing-jeim megvannak.", "wing"),
        ("Így Főzz Finom Levest Vacsorára", "finom leves vacsora"),
        ("Én szerelem meg a biciklit.", "szerel"),
        ("Lásd: https://x.hu/szep-lovakat és https://x.hu/a-qz", "https://x.hu/szep-lovakat https://x.hu/a-qz"),
        ("Levél jött az EFTA-tagállamoktól.", "EFTA-tagállam"),
        ("nőtlenségeitek", "nőtlenség"),
        ("A tetőt tavaly megjavíttattuk.", "megjavíttat"),
        ("A házat lebontatták.", "lebontat"),
        ("halaszthatatlanon", "halaszthatatlan"),
    ],
)
def test_lemmas(nlp, text, lemmas):
    assert set(lemmas.split()) <= {token.lemma_ for token in nlp(text)}


def test_the_forms_in_a_doc_settle_a_lemma_and_other_docs_do_not(nlp):
    alone, text = "Zorvák megérkezett.", "Zorvák megérkezett. Beszéltem Zorvákkal. Mindenki ismeri Zorvákot."
    before = [token.lemma_ for token in nlp(alone)]
    docs = list(nlp.pipe([text, alone]))
    assert {token.lemma_ for token in docs[0] if token.text.startswith("Zorv")} == {"Zorvák"}
    assert [token.lemma_ for token in docs[1]] == before


@pytest.mark.parametrize(
    ("lemma", "case", "number", "form"),
    [
        ("egyiptomi", "Ill", "Sing", "egyiptomiba"),
        ("kutatási", "Abl", "Sing", "kutatásitól"),
        ("hajú", "Ine", "Plur", "hajúakban"),
        ("napraforgósárga", "Cau", "Sing", "napraforgósárgáért"),
        ("olvashatatlan", "Ill", "Plur", "olvashatatlanokba"),
    ],
)
def test_derived_and_compound_lemmas_inflect(inflector, lemma, case, number, form):
    assert inflector.forms(lemma, "ADJ", f"Case={case}|Degree=Pos|Number={number}")[0] == form


def test_a_lemma_that_the_dictionary_takes_for_a_form_of_another_inflects(inflector):
    conditional = "Definite=Ind|Mood=Cnd|Number=Sing|Person=2|Tense=Pres|VerbForm=Fin|Voice=Act"
    assert inflector.forms("igyekszik", "VERB", conditional)[0] == "igyekeznél"
    assert inflector.forms("fokom", "NOUN", "Case=Sbl|Number=Sing")[0] == "fokomra"


@pytest.fixture(scope="module")
def inflector(nlp):
    return Inflector(nlp.get_pipe("hunmorph").tagger)


def test_a_guessed_form_says_so(inflector):
    known, guessed = (inflector.forms(lemma, "NOUN", "Case=Ine|Number=Sing")[0] for lemma in ("ház", "zorvuk"))
    assert (known, known.is_known, guessed, guessed.is_known) == ("házban", True, "zorvukban", False)


def test_particles_are_joined_on_request(nlp):
    joining = spacy.blank("hu")
    joining.add_pipe("hunmorph", config={"join_particles": True})
    assert [pipeline("Péter nem nézte meg a filmet.")[2].lemma_ for pipeline in (nlp, joining)] == ["néz", "megnéz"]
