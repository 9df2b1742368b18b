import pytest
from descriptions import ENGLISH, compiled, texts, write_description

from spacy_hunmorph import Analyzer, DictionaryError, hunlex


@pytest.mark.parametrize(
    ("grammar", "message"),
    [
        ("A ,\n  +a MATCH: [<X>] ;", r"grammar, line 2, column 13: <X> is not defined; put REGEXP"),
        (r"A , +a MATCH: \(a ;", "never closed"),
        ("A , +a CLIP: one ;", "takes a number"),
        ("A , +a FREE: true B ;", "is OUT: missing before 'B'"),
        ("A , a ;", r"has no stem; write \+a"),
        ("A , +a\nDEFINE: M ;", "line 2, column 1: .* semicolon missing"),
        ("DEFINE: M TAG: x\nA , +a ;", "holds a comma"),
        ('A , +a TAG: "x ;', "not closed"),
        ("A , +a CLIP: 1 ;", "must say what it takes off"),
        ("A , +a OUT: B ; B , +b CLIP: 2 ;", "more than 'a'.*on the way A"),
        ("A , REPLACE: x WITH: y ;", "cannot begin an affix"),
        (r"A , REPLACE: x WITH: \1 ;", "no group 1"),
        ("A , FORBIDDEN: true ;", "reserved"),
        ("A OUT: B , +a RECURSION: 999 , +b RECURSION: 999 ; B OUT: A , +c RECURSION: 999 ;", "cycle A → B → A"),
        ("A PASS: true OUT: A " + "".join(f", +a{n} " for n in range(40)) + ";", "cycle A → A"),
        ("".join(f"DEFINE: M{n + 1} M{n} M{n} M{n} TAG: x ;" for n in range(40)), "longer than 100,000"),
        ("REGEXP: R0 ab ;" + "".join(f"REGEXP: R{n + 1} <R{n}><R{n}> ;" for n in range(40)), "at most 2,000"),
    ],
    ids=lambda text: text[:30],
)
def test_an_error_names_its_place_and_mend(tmp_path, grammar, message, monkeypatch):
    monkeypatch.setattr("spacy_hunmorph.hunlex.build.expansion.MAX_ITEMS", 50_000)  # a million take half a minute
    with pytest.raises(hunlex.DescriptionError, match=message):
        compiled(write_description(tmp_path / "in", grammar, "x A ,;", "A 1 B 1"), tmp_path)
    assert not list(tmp_path.glob("*.aff"))


def test_warnings(tmp_path):
    grammar = "PLURAL , +s IF: regulr MACH: x ; IDLE , +i ; BARE +b ; STRAY , +z ; GLUED , MATCH: y CLIP:1 ;"
    files = grammar, "x PLURAL BARE GLUED ,", "PLURAL IDLE BARE GLUED", "regular"
    report = hunlex.compile(write_description(tmp_path / "in", *files), tmp_path / "out")
    for part in (
        "column 17: regulr is not declared and is ignored; did you mean regular?",
        "did you mean MATCH?",
        "IDLE cannot be reached",
        "BARE has no rule",
        "STRAY is not declared",
        "write CLIP: 1",
        "lexicon, line 1, column 21: the last statement has no final semicolon",
    ):
        assert any(part in warning for warning in report.warnings), (part, report.warnings)
    assert Analyzer.load(tmp_path / "out").spell("xs")


def test_latin_2_and_utf_8_mix(tmp_path):
    folder = write_description(tmp_path / "in", "A , +ből MATCH: [őű]z ;", "", "A 1")
    (folder / "lexicon").write_bytes("tűz A ,;\r\nőz A ,;".encode("iso8859-2"))
    assert texts(compiled(folder, tmp_path), "tűzből") == ["tűz"]


def test_flags_widen_by_need(tmp_path):
    for count, notation in ((3, []), (100, ["FLAG long"]), (5600, ["FLAG num"])):
        grammar, lexicon = (
            "".join(text.format(n) for n in range(count)) for text in ("M{0} , +a{0} ;", "x{0} M{0} ,;")
        )
        folder = write_description(tmp_path / "in", grammar, lexicon, " ".join(f"M{n}" for n in range(count)))
        analyzer = compiled(folder, tmp_path)
        assert [
            line for line in (tmp_path / "out.aff").read_text("utf-8").split("\n") if line.startswith("FLAG")
        ] == notation
        assert (analyzer.spell("x2a2"), analyzer.spell("x2a1")) == (True, False)


def test_the_command_refuses_clearly(run, tmp_path):
    def refusal(*arguments):
        return run("spacy_hunmorph", "compile", *arguments, fails=True).stderr

    assert "has no file grammar" in refusal(tmp_path, "-o", tmp_path / "out")
    assert "did you mean archaic?" in refusal(ENGLISH, "-o", tmp_path / "out", "--exclude-usage", "archaik")
    (tmp_path / "mine.aff").write_text("SET UTF-8\n")
    assert "was not compiled" in refusal(ENGLISH, "-o", tmp_path / "mine")


def test_newer_and_damaged_files_are_refused(tmp_path):
    with pytest.raises(DictionaryError, match="format 2"):
        Analyzer(b"HUNLEX 2\n", b"1\na\n")
    (file,) = hunlex.compile(ENGLISH, tmp_path / "en", hunlex.Options(target="humor")).files
    data = file.read_bytes()
    for broken, cause in ((data[:-9], "damaged"), (data.replace(b"\n\0\1", b"\n\0\2", 1), "format 2")):
        file.write_bytes(broken)
        with pytest.raises(DictionaryError, match=f"en.humor.*{cause}"):
            Analyzer.load(file)
