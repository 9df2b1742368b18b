import gzip
import json

import pytest
import spacy
from descriptions import ENGLISH, compiled
from samples import TRAIN

from purepos import Tagger
from spacy_hunmorph import Analyzer, humor

THESAURUS = (
    "ISO8859-2\nház|2\n|lakóház|ház|családi kör\n(átv)|család (tágabb)|nincsilyenszó\nfut|1\n(ige)|elszalad|megy\n"
)


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("hu")
    nlp.add_pipe("hunmorph")
    return nlp


@pytest.mark.parametrize(
    ("text", "features", "form"),
    [
        ("a ház", {"Case": "Ins", "Number": "Plur"}, "házakkal"),
        ("a Lovat", {"Case": "Dat"}, "Lónak"),
        ("a házaddal", {"Number": "Plur"}, "házaiddal"),
        ("a házaddal", {"Number[psor]": None, "Person[psor]": None}, "házzal"),
        ("a bokor", {"Case": "Cau", "Number": "Plur", "Number[psor]": "Plur", "Person[psor]": 2}, "bokraitokért"),
        ("ő megy", {"Tense": "Past", "Person": 1}, "mentem"),
        ("ő megnézte", {"VerbForm": "Inf", "Person": None}, "megnézni"),
        ("nagyon szép", {"Degree": "Sup"}, "legszebb"),
        ("ő és", {"Case": "Ine"}, None),
    ],
)
def test_inflect(nlp, text, features, form):
    assert nlp(text)[1]._.hunmorph.inflect(**features) == form


def test_inflect_names_what_the_model_has(nlp):
    assert nlp("a ház")[1]._.hunmorph.inflect("Number[psor]=Sing|Person[psor]=1") == "házam"
    with pytest.raises(ValueError, match=r"no feature Case=Instrumental; it has .*Ins"):
        nlp("ház")[0]._.hunmorph.inflect(Case="Instrumental")


def test_inflection_without_a_dictionary_goes_by_analogy():
    tagger = Tagger()
    tagger.learn(TRAIN)
    assert humor.Inflector(tagger).forms("blorka", "NOUN", "Case=Acc|Number=Sing") == ["blorkát"]


def test_a_proposed_paradigm_can_be_added(tmp_path):
    analyzer, personal = Analyzer.load("hu_HU"), tmp_path / "words.txt"
    personal.write_text("Frodó")
    tool = humor.Paradigms(analyzer)
    assert "zürmök" in " ".join(tool.propose("zürm", category="noun")[0].samples)
    best = tool.propose("csokokor", ["csokokrot"])[0]
    assert tool.propose("csokokor", ["csokokorxyz"]) == []
    tool.add(best, personal)
    fresh = Analyzer.load("hu_HU")
    fresh.add_words(personal)
    assert analyzer.stem("csokokrokkal") == fresh.stem("csokokrokkal") == ["csokokor"]
    assert fresh.spell("Frodó")


def test_paradigms_of_a_compiled_description(tmp_path):
    assert "knives" in humor.Paradigms(compiled(ENGLISH, tmp_path)).propose("knife")[0].samples


@pytest.mark.parametrize("encoding", ["iso8859-2", "utf-8-sig", "utf-16"])
def test_synonyms_take_the_form_of_the_word(hu, tmp_path, encoding):
    (tmp_path / "th.dat").write_text(THESAURUS, encoding)
    tool = humor.Thesaurus(hu, tmp_path / "th")
    assert tool.synonyms("házaddal") == [
        ("ház", "", ("lakóházaddal", "családi köröddel")),
        ("ház", "átv", ("családoddal",)),
    ]
    assert tool.synonyms("Futottunk")[0].synonyms == ("Elszaladtunk", "Mentünk")
    assert tool.synonyms("asztal") == []


def test_a_broken_thesaurus_is_refused(hu, tmp_path):
    (tmp_path / "th.dat").write_text(THESAURUS.replace("ház|2", "ház|1"), "utf-8")
    with pytest.raises(ValueError, match=r"th\.dat, line 4"):
        humor.Thesaurus(hu, tmp_path / "th.dat")
    with pytest.raises(FileNotFoundError, match="mythes-hu"):
        humor.Thesaurus(hu, "xx_XX")


def test_look_up_by_any_form(hu, run, tmp_path):
    (tmp_path / "book.dict.dz").write_bytes(gzip.compress("ló\nhorse\nitat\nwater\n".encode()))
    (tmp_path / "book.index").write_text("itat\tK\tL\nló\tA\tK\nkutya\tzz\tB\n", "utf-8")
    tool = humor.BilingualDictionary(hu, tmp_path / "book")
    assert tool.look_up("Lovaitokkal") == tool.look_up("lóablakot") == [("ló", "ló\nhorse")]
    assert tool.look_up("macska") == []
    with pytest.raises(ValueError, match="line 3"):
        tool.look_up("kutyát")
    output = run("spacy_hunmorph", "lookup", "lovat", "--book", tmp_path / "book.index").stdout
    assert output == "lovat\tló\tló\thorse\n"


@pytest.mark.parametrize(
    "pieces",
    [
        "meg|et|te",
        "ke|rék|pár|út",
        "rend|őr|au|tó",
        "Vas|úti",
        "asz|szony|nyal",
        "leg|el|ső",
        "ma|gyar-|né|met",
        "és",
        "",
    ],
)
def test_hyphenation(hu, pieces):
    word = pieces.replace("|", "").replace("szsz", "ssz").replace("nyny", "nny")
    assert humor.Hyphenator(hu).pieces(word) == pieces.split("|")


def test_commands(run, tmp_path):
    def output(*arguments):
        return run("spacy_hunmorph", *arguments).stdout

    (tmp_path / "th.dat").write_text(THESAURUS, "iso8859-2")
    assert output("inflect", "házaddal", "Case=Ine") == "házaddal\tházadban\n"
    assert output("hyphenate", "megette") == "megette\tmeg-et-te\n"
    assert "\tcsaládoddal" in output("synonyms", "házaddal", "--thesaurus", tmp_path / "th.dat")
    added = json.loads(output("paradigm", "sztrím", "sztrímet", "--add", 1, "-p", tmp_path / "words", "--json"))
    assert (tmp_path / "words").read_text("utf-8") == f"sztrím/{added['like']}\n"
