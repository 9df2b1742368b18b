"""The bundled model on text as it is written, and what it says of its own answers."""

import pytest
import spacy
from spacy.matcher import PhraseMatcher
from spacy.tokens import Doc, DocBin

import spacy_hunmorph


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    return nlp


@pytest.mark.parametrize(
    ("text", "word", "lemma", "pos"),
    [
        ("Hosszú az út. Ez baj.", "út.", "út", "NOUN"),
        ("Hosszú az út. Ez baj.", "Ez", "ez", "PRON"),
        ("Az év 1999. A ház kész.", "1999.", "1999", "NUM"),
        ("Ez 1999. május 3-án volt.", "május", "május", "NOUN"),
        ("Itt járt IV. Béla király.", "Béla", "Béla", "PROPN"),
        ("ÚJ ADÓT VEZETNEK BE BUDAPESTEN", "BUDAPESTEN", "Budapest", "PROPN"),
        ("ÚJ ADÓT VEZETNEK BE BUDAPESTEN", "ADÓT", "adó", "NOUN"),
        ("TÁRGYALNAK A NATO-VAL A VEZETŐK", "NATO-VAL", "NATO", "PROPN"),
        ("Írtam az XQZ-nek is.", "XQZ-nek", "XQZ", "PROPN"),
        ("Háromszázötvenhárom forintot kért.", "Háromszázötvenhárom", "háromszázötvenhárom", "NUM"),
        ("Kérek 25-öt belőle.", "25-öt", "25", "NUM"),
    ],
)
def test_words(nlp, text, word, lemma, pos):
    assert [(token.lemma_, token.pos_) for token in nlp(text) if token.text == word] == [(lemma, pos)]


@pytest.mark.parametrize("address", ["https://example.org/Hazak", "anna@example.com", "www.example.org/lovak"])
def test_an_address_is_its_own_lemma(nlp, address):
    assert nlp(f"Lásd ezt: {address} most.")[3].lemma_ == address


def test_confidence_and_alternatives(nlp):
    tagged = nlp("A dombon \n áll a vár. Péter vár.")
    (restored,) = DocBin().from_bytes(DocBin(docs=[tagged]).to_bytes()).get_docs(nlp.vocab)
    for doc in (tagged, restored):
        castle, space = doc[5]._.hunmorph, doc[2]._.hunmorph
        assert [token.upos for token, _ in castle.alternatives[:2]] == ["NOUN", "VERB"]
        assert 0.5 < castle.confidence < doc[6]._.hunmorph.confidence <= 1
        assert (space.confidence, space.alternatives) == (1, [])
    tagged[5].pos_ = "ADP"
    assert tagged[5]._.hunmorph.confidence < 0.01


def test_a_corrected_rare_word_comes_out_right():
    nlp = spacy.blank("hu")
    component = nlp.add_pipe("hunmorph")
    assert nlp("A zörmöl ott áll.")[1].lemma_ != "zörm"
    morphs = ["", "Case=Ela|Number=Sing", ""]
    gold = Doc(
        nlp.vocab, ["Jött", "zörmöl", "."], lemmas=["jön", "zörm", "."], pos=["VERB", "NOUN", "PUNCT"], morphs=morphs
    )
    component.learn([gold])
    for text in ("A zörmöl ott áll.", "Ő zörmöl."):
        assert (nlp(text)[1].lemma_, nlp(text)[1].morph.get("Case")) == ("zörm", ["Ela"])


def test_the_rescorer_can_be_switched_off(nlp):
    plain = spacy.blank("hu").add_pipe("hunmorph", config={"rescore": False})
    assert nlp.get_pipe("hunmorph").tagger.rescore and not plain.tagger.rescore


@pytest.fixture(scope="module", params=["spaCy's tokenizer", "the learned one"])
def either(request, nlp):
    return nlp if request.param.startswith("spaCy") else spacy_hunmorph.load("hu")


@pytest.mark.parametrize(
    "sentences",
    [
        ['Ezt írta: "Jövök."', "Aztán elment."],
        ["Azt kérdezte: »Hol vagy?«", "Senki sem felelt."],
        ["Ott volt prof. Kovács is."],
        ["A meccs Fradi vs. Újpest volt."],
        ["Ekkor építették.[1]", "Később leégett."],
    ],
)
def test_sentences(either, sentences):
    assert [sentence.text for sentence in either(" ".join(sentences)).sents] == sentences


@pytest.mark.parametrize(
    ("text", "lemma"),
    [
        ("Szeretem a kutyákat😍", "kutya"),
        ("Köszönöm😀", "köszön"),
        ("Ekkor építették.[1] Később leégett.", "épít"),
        ("A törökök¹ jöttek.", "török"),
        ("Add ide a csontot!.", "csont"),
        ("A „Nyugat”-ban jelent meg.", "-ban"),
        ("Az _ jel fontos.", "_"),
    ],
)
def test_marks_do_not_spoil_a_word(either, text, lemma):
    assert lemma in [token.lemma_ for token in either(text)]


@pytest.mark.parametrize("face", [":P", "xD", "<3"])
def test_emoticons_are_tagged_alike(either, face):
    usual, token = either("Ez jó :)")[2], either(f"Ez jó {face}")[2]
    assert (token.lemma_, token.pos_) == (face, usual.pos_)


def test_boundaries_that_a_doc_has_stand(nlp):
    doc = nlp(Doc(nlp.vocab, ["Jött", ".", "Ment", "haza"], sent_starts=[True, False, False, True]))
    assert [len(sentence) for sentence in doc.sents] == [3, 1]


def test_a_later_component_decides_the_sentences():
    nlp = spacy_hunmorph.load("hu")
    nlp.add_pipe("sentencizer", config={"punct_chars": [";"]})
    assert [sentence.text for sentence in nlp("Jött. Ment; maradt.").sents] == ["Jött. Ment;", "maradt."]


def test_labels(nlp):
    assert nlp("Kész.") and nlp.get_pipe("hunmorph").labels == spacy.blank("hu").add_pipe("hunmorph").labels
    assert {"[/N][Nom]", "Case=Nom|Number=Sing|POS=NOUN"} <= set(nlp.pipe_labels["hunmorph"])
    assert spacy.blank("hu").add_pipe("hunmorph", config={"attributes": ["lemma"]}).labels == ()


def test_alternatives_follow_retokenizing(nlp):
    doc = nlp("A nagy ház mellett lovakvárnak.")
    assert doc[2]._.hunmorph.alternatives[0].token.form == "ház"
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[:2])
    with doc.retokenize() as retokenizer:
        retokenizer.split(doc[3], ["lovak", "várnak"], [(doc[3], 1), (doc[3], 1)])
    assert [token._.hunmorph.alternatives[0].token.form for token in doc] == [token.text for token in doc]


@pytest.fixture(scope="module")
def with_our_tokenizer():
    return spacy_hunmorph.load("hu")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Kiadás\t412\t734\t801", "Kiadás|412|734|801"),
        ("1998 1999 2000 11 22 33", "1998|1999|2000|11|22|33"),
        ("Ez 1 250 000 forint volt", "Ez|1 250 000|forint|volt"),
        ("(vö. (3))", "(|vö.|(|3|)|)"),
        ('"Ez az "út"".', '"|Ez|az|"|út|"|"|.'),
        (
            "Nézd: https://example.org/b?back=/ és https://example.org/?q=",
            "Nézd|:|https://example.org/b?back=/|és|https://example.org/?q=",
        ),
        ("Az ára 500.", "Az|ára|500|."),
    ],
)
def test_numbers_marks_and_addresses(with_our_tokenizer, text, expected):
    assert [token.text for token in with_our_tokenizer(text) if not token.is_space] == expected.split("|")


@pytest.mark.parametrize("pattern", ["Kossuth u.", "stb.", "ifj.", "2018.", "Minta Kft."])
def test_a_pattern_is_cut_as_it_is_in_a_sentence(with_our_tokenizer, pattern):
    nlp, matcher = with_our_tokenizer, PhraseMatcher(with_our_tokenizer.vocab)
    matcher.add("it", [nlp.make_doc(pattern)])
    assert matcher(nlp("A Kossuth u. 5. alatt ifj. Kiss 2018. óta almát, körtét stb. árul a Minta Kft. nevében."))
