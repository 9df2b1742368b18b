"""Each further kind of file that a command reads. Corpora and dictionaries are tested beside their readers."""

import shutil

import pytest
from samples import ROOT, TRAIN_FILE
from saving import each_way
from typer.testing import CliRunner

from purepos.cli.commands import app
from spacy_hunmorph import hunlex
from spacy_hunmorph.cli.commands import application
from spacy_hunmorph.documents.tagging import job_for

CONSTANT = {
    "d.aff": "SET UTF-8\nSFX A Y 1\nSFX A 0 ből . is:ELA\n",
    "d.dic": "3\nszőlő/A\tpo:noun\nkefe/A\tpo:noun\ncukor\n",
    "b.dict": "szőlő\ngrape\n",
    "words": "szőlőből őszi czukor\n",
}
# The file, its text, the command, and something that the output has only if the file was understood.
CASES = [
    ("text", "A tűzoltó őszi szőlőt evett.\n\nÚj nap jön.\n", "hunmorph tag -m model text", "4\tszőlőt\t"),
    ("tokens", "őszi szőlő .\nÚj nap\n", "hunmorph tag -m model --from tokens tokens", "2\tszőlő\t"),
    ("list", "szőlőből\nkefe\n", "hunmorph stem -d ./d -i list", "szőlőből\tszőlő"),
    ("own", "mező/szőlő\n*kefe\n", "hunmorph stem -d ./d -p own mezőből kefe", "mezőből\tmező\nkefe\t?"),
    ("t.dat", "UTF-8\nszőlő|1\n(főnév)|kefe\n", "hunmorph synonyms -d ./d --thesaurus t.dat szőlőből", "kefeből"),
    ("b.index", "szőlő\tA\tO\n", "hunmorph lookup -d ./d --book b.index szőlőből", "grape"),
    ("eq", "# saját\ncz c 3\n", "hunmorph tag -m model --from tokens --equivalences eq words", "CorrectForm=cukor"),
    ("table", "őszi\tkülönös\n", "purepos tag -m p.model -a table -i words", "őszi#különös"),
    (
        "c.xml",
        "<config>\n<guessed_marker>ő</guessed_marker>\n</config>\n",
        "purepos tag -m p.model -f c.xml -i words",
        "#ő",
    ),
]


def output_of(command):
    program, *arguments = command.split()
    job_for.cache_clear()
    result = CliRunner().invoke(application() if program == "hunmorph" else app, arguments)
    assert result.exit_code == 0, result.exception
    return result.stdout


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("saved")
    for name, text in CONSTANT.items():
        (folder / name).write_text(text, "utf-8")
    shutil.copy(TRAIN_FILE, folder / "train.conllu")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        output_of("hunmorph train train.conllu -o model --dictionary ./d")
        output_of("purepos train -m p.model -i train.conllu")
        yield folder


@each_way
@pytest.mark.parametrize(("name", "text", "command", "sign"), CASES, ids=[case[0] for case in CASES])
def test_the_result_is_that_of_the_clean_file(folder, save, name, text, command, sign):
    (folder / name).write_bytes(text.encode())
    assert sign in (clean := output_of(command))
    (folder / name).write_bytes(save(text))
    assert output_of(command) == clean


@each_way
def test_a_description(tmp_path, save):
    shutil.copytree(ROOT / "corpora/english", source := tmp_path / "english")
    with open(source / "lexicon", "a", encoding="utf-8") as lexicon:
        lexicon.write("szőlő NOUN ,;\n")
    hunlex.compile(source, tmp_path / "clean")
    for file in source.iterdir():
        file.write_bytes(save(file.read_text("utf-8")))
    hunlex.compile(source, tmp_path / "saved")
    for kind in ("aff", "dic"):
        assert (tmp_path / f"saved.{kind}").read_bytes() == (tmp_path / f"clean.{kind}").read_bytes()


def test_a_stray_byte_does_not_turn_a_description_into_a_code_page(tmp_path):
    shutil.copytree(ROOT / "corpora/english", tmp_path / "english")
    (tmp_path / "english/lexicon").write_bytes("szőlő NOUN ,;\n".encode() + b"caf\xe9 NOUN ,;\n")
    with pytest.raises(ValueError, match="lexicon, line 2: these bytes are not UTF-8"):
        hunlex.compile(tmp_path / "english", tmp_path / "out")


def test_arguments_in_an_ascii_locale(run):
    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run("spacy_hunmorph", "stem", "szőlőből", env=ascii_locale).stdout == "szőlőből\tszőlő\n"
