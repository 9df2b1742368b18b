"""Text as people type it, with the bundled model and with models of treebanks."""

import pytest
import spacy
from outside_data import data_folder, needs_data
from samples import ROOT

import spacy_hunmorph
from spacy_hunmorph import Analyzer


@pytest.fixture(scope="module")
def ours():
    return spacy_hunmorph.load("hu")


@pytest.fixture(scope="module")
def by_spacy():
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    return nlp


def labels(doc):
    return [(token.lemma_, token.tag_) for token in doc if token.pos_ != "SPACE"]


@pytest.mark.parametrize("pipeline", ["ours", "by_spacy"])
@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        ("Az EU‑ban 2020‑ban történt.", "Az EU-ban 2020-ban történt."),
        ("A NATO‐nak írtam.", "A NATO-nak írtam."),
        ("\u200eA házakat\u200e eladták.", "A házakat eladták."),
        ("\u200f A házakat \u2060 eladták.", "A házakat eladták."),
        ("A ﬁlmet ２０２０-ban láttam.", "A filmet 2020-ban láttam."),
        ("Tegnap esett az eső.Ma süt a nap.", "Tegnap esett az eső. Ma süt a nap."),
        ("A cikk11 szerint jó.", "A cikk szerint jó."),
    ],
)
def test_the_labels_are_those_of_clean_text(request, pipeline, typed, clean):
    nlp = request.getfixturevalue(pipeline)
    assert (nlp(typed).text, labels(nlp(typed))) == (typed, labels(nlp(clean)))


@pytest.mark.parametrize("pipeline", ["ours", "by_spacy"])
@pytest.mark.parametrize("mark", ["-\n", "\xad\n", "-\r\n  "])
def test_a_broken_word_gets_its_lemma(request, pipeline, mark):
    text = f"Az isko{mark}lában megtár{mark}gyalta a kis-\nés nagybetű ügyét."
    doc = request.getfixturevalue(pipeline)(text)
    assert doc.text == text
    assert list(dict.fromkeys(lemma for lemma, _ in labels(doc)))[:6] == [
        "az",
        "iskola",
        "megtárgyal",
        "a",
        "kis",
        "és",
    ]


@pytest.mark.parametrize(
    "cut",
    [
        "Eljössz|holnap|?‖Nagyon|várlak|.",
        "Az|index.hu|és|a|Node.js|meg|az|MP3|jó|.",
        "A|helyes|válasz|a|B|.‖Ezt|mindenki|tudta|.",
        "A|pontot|jelölje|P|.‖Ekkor|kész|.",
        "b)|a|kérelmet|benyújtó|személy|nevét|és|címét|.",
        "Tegnap|Kovács|B.|Ádám|beszélt|.",
        "A|Ptk.|6:12.|§-a|szerint|érvényes|.",
        "–|Hová|mész|?|–|kérdezte|az|anyja|.",
        "A|piros-fehér-zöld|zászló|és|a|cseh-lengyel-magyar|csúcs|.",
    ],
)
def test_cuts(ours, cut):
    text = cut.replace("|?‖", "?").replace("|.", ".").replace("|?", "?").replace("|", " ").replace("‖", " ")
    assert "‖".join("|".join(token.text for token in sentence) for sentence in ours(text).sents) == cut


def test_a_stored_tokenizer_repairs_by_default():
    nlp = spacy.load(ROOT / "tests/stored/pipeline-3")
    assert [token.lemma_ for token in nlp("Firmarlo del ga-\nto")] == [
        token.lemma_ for token in nlp("Firmarlo del gato")
    ]


def test_the_analyzer_folds_a_word_that_it_lacks_but_spelling_stays_strict():
    analyzer = Analyzer(b"SET UTF-8\n", "3\nl'eau\nкниги\nfin\n".encode())
    assert [analyzer.stem(word) for word in ("l’eau", "кни́ги", "ﬁn\u200e")] == [["l'eau"], ["книги"], ["fin"]]
    assert analyzer.analyze("ﬁn") and analyzer("ﬁn") and not analyzer.spell("ﬁn")


@pytest.mark.parametrize(
    ("text", "flags", "is_noticed"),
    [
        ("Tegnap a varosban jartam, es sok szep hazat lattam.", [], True),
        ("Tegnap a varosban jartam, es sok szep hazat lattam.", ["--tolerant"], False),
        ("Tegnap a városban jártam, és sok szép házat láttam.", [], False),
        ("Ma nem megyek haza, mert esik.", [], False),
        ("This text is in another language, and it has no accents at all.", [], False),
    ],
)
def test_missing_accents_get_a_notice(hunmorph, text, flags, is_noticed):
    assert ("--tolerant" in hunmorph("tag", *flags, stdin=text).stderr) == is_noticed


def test_the_command_joins_a_broken_word(hunmorph):
    rows = hunmorph("tag", stdin="Az isko-\nlában és az isko\xad\nlában.\n").stdout.splitlines()
    assert [row.split("\t")[1] for row in rows if "\tiskola\t" in row] == ["isko- lában", "iskolában"]


@needs_data("corpora")
@pytest.mark.parametrize(
    ("corpus", "dictionary", "lemmas"),
    [
        (
            "sequoia",
            "fr_FR",
            {
                "J’ai vu l’école.": "le école",
                "Viendra-t-il demain ?": "venir",
                "Que font-elles ?": "faire",
                "Tu manges une pomme.": "manger",
            },
        ),
        ("gsd", "ru_RU", {"Мы купи́ли кни́ги.": "купить книга", "Он пи́шет пи́сьма.": "писать письмо"}),
    ],
)
def test_treebanks(hunmorph, tmp_path, corpus, dictionary, lemmas):
    hunmorph("train", data_folder("corpora") / corpus / "train.conllu.gz", "--dictionary", dictionary, "-o", tmp_path)
    nlp = spacy_hunmorph.load(tmp_path)
    for text, expected in lemmas.items():
        assert set(expected.split()) <= {token.lemma_ for token in nlp(text)}, text


@pytest.mark.parametrize("pipeline", ["ours", "by_spacy"])
@pytest.mark.parametrize("name", ["Windows10", "Forma1"])
def test_the_digits_of_a_name_are_no_note(request, pipeline, name):
    doc = request.getfixturevalue(pipeline)(f"{name} volt. A {name} jó.")
    assert (doc[0].lemma_, doc[4].lemma_) == (name, name)
