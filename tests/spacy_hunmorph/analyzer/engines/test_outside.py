"""Other people's analyzers, each on the real thing."""

import shutil
import subprocess
import sys

import pytest
import spacy
from samples import sentence

from purepos import ModelError, write_corpus
from spacy_hunmorph import Analyzer, DictionaryError
from spacy_hunmorph.analyzer.engines.outside.transducer import parse

LEXC = """Multichar_Symbols +N +Sg +Pl
LEXICON Root
mouse+N+Pl:mice # ;
mouse+N+Sg:mouse # ;
goose+N+Pl:geese # ;
foot+N+Pl:feet # ;
louse+N+Pl:lice # ;
cat Noun ;
LEXICON Noun
+N+Sg:0 # ;
+N+Pl:s # ;
"""
TABLE = "mice\tmouse\tN Pl\nmouse\tmouse\tN Sg\ngeese\tgoose\tN Pl\nfeet\tfoot\tN Pl\ncat\tcat\tN Sg\n"
CORPUS = [sentence("the/the/D mice/mouse/Ns"), sentence("the/the/D feet/foot/Ns"), sentence("the/the/D cat/cat/N")]


@spacy.registry.misc("tests.plurals.v1")
def plurals(tag="Pl"):
    lemmas = {"mice": "mouse", "geese": "goose", "feet": "foot"}
    return lambda word: [(lemmas[word], (tag,))] if word in lemmas else []


@pytest.fixture(scope="module")
def transducer(tmp_path_factory):
    pytest.importorskip("pyhfst")
    if not shutil.which("hfst-lexc"):
        pytest.skip("needs Debian's hfst")
    file = tmp_path_factory.mktemp("hfst") / "nouns.hfstol"
    command = "hfst-lexc -q | hfst-invert | hfst-fst2fst -w"
    file.write_bytes(subprocess.run(command, shell=True, input=LEXC.encode(), capture_output=True, check=True).stdout)
    return file


@pytest.fixture
def table(tmp_path):
    (tmp_path / "nouns.tsv").write_text(TABLE)
    return tmp_path / "nouns.tsv"


def trained(run, folder, dictionary):
    write_corpus(CORPUS, folder / "corpus.conllu")
    run("spacy_hunmorph", "train", folder / "corpus.conllu", "--dictionary", dictionary, "-o", folder / "model")
    return folder / "model"


@pytest.mark.parametrize("kind", ["transducer", "table"])
def test_a_saved_model_holds_its_analyzer(request, run, tmp_path, kind):
    file = shutil.copy(request.getfixturevalue(kind), tmp_path / f"copy{request.getfixturevalue(kind).suffix}")
    assert Analyzer.load(file).stem("Geese") == ["goose"]
    model = trained(run, tmp_path, file)
    file.unlink()
    assert [(token.lemma_, token.tag_) for token in spacy.load(model)("the geese")] == [("the", "D"), ("goose", "Ns")]
    assert "\tgoose\t" in run("spacy_hunmorph", "tag", "-m", model, stdin="the geese").stdout


def test_a_model_says_what_to_install(run, tmp_path, transducer, monkeypatch):
    model = trained(run, tmp_path, transducer)
    monkeypatch.setitem(sys.modules, "pyhfst", None)
    with pytest.raises(ModelError, match=r'pip install "spacy-hunmorph\[hfst\]"'):
        spacy.load(model)


@pytest.mark.parametrize("length", [0, 40, 200])
def test_a_damaged_transducer_is_refused(tmp_path, transducer, length):
    (tmp_path / "cut.hfstol").write_bytes(transducer.read_bytes()[:length])
    with pytest.raises(DictionaryError, match=r"cut\.hfstol"):
        Analyzer.load(tmp_path / "cut.hfstol")


@pytest.mark.parametrize(
    ("output", "lemma", "last"),
    [
        ("guolli+N+Pl+Gen", "guolli", "+N +Pl +Gen"),
        ("ház[/N]ad[Poss.2Sg]dal[Ins]", "ház", "[/N] [Poss.2Sg] [Ins]"),
        ("vas[/N]út[/N]on[Supe]", "vasút", "[/N] [Supe]"),
        ("take<vblex><pres># out", "take out", "<vblex> <pres>"),
        ("C++<np>", "C++", "<np>"),
        ("C#<np>", "C#", "<np>"),
        ("de<pr>+el<det>", "de", "<pr> +el <det>"),
        ("C+++N+Prop", "C++", "+N +Prop"),
        ("guolli+N+Cmp#mális+N+Pl", "guollimális", "+N +Pl"),
        ("house<n><pl>", "house", "<n> <pl>"),
        ("[WORD_ID=talo_2][UPOS=NOUN]@P.X.ON@", "talo", "[UPOS=NOUN]"),
    ],
)
def test_notations_of_transducers(output, lemma, last):
    found, features = parse(output)
    assert (found, features[-1]) == (lemma, last)


def test_a_table_names_its_bad_line(table):
    table.write_text(TABLE + "dog\n")
    with pytest.raises(DictionaryError, match="line 6"):
        Analyzer.load(table)


@pytest.mark.parametrize(
    ("library", "name", "word", "lemma"),
    [("pymorphy3", "pymorphy3:ru", "людьми", "человек"), ("pyvoikko", "voikko:fi", "käsissä", "käsi")],
)
def test_libraries(run, tmp_path, library, name, word, lemma):
    pytest.importorskip(library)
    assert lemma in Analyzer.load(name).stem(word)
    assert lemma in spacy.load(trained(run, tmp_path, name)).get_pipe("hunmorph").analyzer.stem(word)


def test_a_registered_function_is_saved_by_its_name(tmp_path):
    nlp = spacy.blank("en")
    nlp.add_pipe("hunmorph", config={"analyzer": {"@misc": "tests.plurals.v1", "tag": "Many"}}).tagger.learn(CORPUS)
    nlp.to_disk(tmp_path / "model")
    for pipeline in (nlp, spacy.load(tmp_path / "model")):
        assert pipeline("the geese")[1].lemma_ == "goose"
        assert list(pipeline.get_pipe("hunmorph").analyzer("mice")) == [("mouse", ("Many",))]
    assert Analyzer.load("misc:tests.plurals.v1").stem("feet") == ["foot"]


def test_a_name_is_never_imported():
    with pytest.raises(DictionaryError, match="no function is registered"):
        Analyzer.load("misc:this.s")
    assert "this" not in sys.modules


def test_a_table_as_a_spreadsheet_saves_it(tmp_path):
    (file := tmp_path / "WORDS.TSV").write_text('"geese"\t"goose"\t"N Pl"\r\n""""\tquote\tP\r\n""\tquotes\tP\r\n')
    assert list(map(Analyzer.load(file).stem, ["geese", '"', '""'])) == [["goose"], ["quote"], ["quotes"]]
