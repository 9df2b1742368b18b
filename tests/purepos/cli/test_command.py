"""The `purepos` command."""

import re

import pytest

CORPUS = (
    "A#a#[DET] vár#vár#[N] magas#magas#[ADJ] .#.#[PUNCT]\n"
    "Ő#ő#[PRON] vár#vár#[V] .#.#[PUNCT]\n"
    "A#a#[DET] házak#ház#[N][PL] ##_##[SYM] állnak#áll#[V][PL] New#New_York#[N]\n"
).replace("##_##", "####")


@pytest.fixture
def purepos(run, tmp_path):
    def purepos(command, *args, **options):
        return run("purepos", command, "-m", tmp_path / "model", *args, **options)

    purepos("train", stdin=CORPUS * 4)
    return purepos


def test_tags_and_keeps_blank_lines(purepos):
    out = purepos("tag", stdin="A vár magas .\n\nŐ vár .\n# New\n").stdout
    assert out.split("\n") == [*CORPUS.split("\n")[:1], "", CORPUS.split("\n")[1], "####[SYM] New#New_York#[N]", ""]


def test_vertical_and_encodings(purepos):
    result = purepos("tag", "-if", "vert", "-of", "vert", "-c", "latin2", stdin="Ő\nvár\n\nA\n".encode("latin2"))
    assert result.raw.decode("latin2") == "Ő\tő\t[PRON]\nvár\tvár\t[V]\n\nA\ta\t[DET]\n\n"


def test_training_adds_to_a_model_and_keeps_its_orders(purepos):
    purepos("train", "-if", "vert", stdin="hű\t[INTJ]\n")
    assert purepos("tag", stdin="hű\nŐ vár").stdout == "hű#hű#[INTJ]\nŐ#ő#[PRON] vár#vár#[V]\n"
    assert "other options" in purepos("train", "-t", "1", stdin=CORPUS, fails=True).stderr


def test_all_flags_of_training(run, tmp_path):
    flags = ["-t", "3", "-e", "1", "-s", "4", "-r", "5", "-l", "generalized", "-lt", "3"]
    run("purepos", "train", "-m", tmp_path / "m", *flags, stdin="legjobb#jobb#S\nlegszebb#szebb#S\n")
    out = run("purepos", "-m", tmp_path / "m", "-g", "3", "-b", "50", "-d", "tag", stdin="legkékebb").stdout
    assert out == "legkékebb#kékebb#S\n"


def test_n_best(purepos):
    sequences = purepos("tag", "-n", "2", stdin="A vár\n").stdout.rstrip("\n").split("\t")
    (first, best), (second, worse) = (re.fullmatch(r"(.*)\$\$(.*)\$\$", text).groups() for text in sequences)
    assert (first, second) == ("A#a#[DET] vár#vár#[N]", "A#a#[DET] vár#vár#[V]")
    assert 0 > float(best) > float(worse)


@pytest.mark.parametrize(
    ("analyses", "expected"),
    [("x[N]||y[V]", "x#[N]"), ("x[N]$$-30||y[V]$$-0.1", "y#[V]"), ("z[NEW]", "z#[NEW]")],
)
def test_pre_analysed(purepos, analyses, expected):
    assert purepos("tag", stdin=f"A qq{{{{{analyses}}}}} magas\n").stdout.split()[1] == f"qq#{expected}"


def test_table(purepos, tmp_path):
    (tmp_path / "table").write_text("tolak\t[ADJ]\nmagas\t[V]\n")
    out = purepos("tag", "-a", tmp_path / "table", stdin="tolak magas\n").stdout
    assert [item.split("#")[2] for item in out.split()] == ["[ADJ]", "[ADJ]"]


def test_configuration(purepos, tmp_path):
    (tmp_path / "c.xml").write_text(
        r"""<?xml version="1.0" encoding="UTF-8"?>
        <config><tag_mapping pattern="^\[(N|V)\|.*\]$" to="[$1]"/><lemma_mapping pattern="\+" to=""/>
        <guessed_marker>*</guessed_marker><suffix_model_weight>0.7</suffix_model_weight></config>"""
    )
    out = purepos("tag", "-f", tmp_path / "c.xml", stdin="Ő qq{{a[N|x]||meg+b[V|x]}} .\nA fázak\n").stdout.split()
    assert out == ["Ő#*ő#[PRON]", "qq#meg+b#[V|x]", ".#*.#[PUNCT]", "A#*a#[DET]", "fázak#*fáz#[N][PL]"]
    purepos("train", "-f", tmp_path / "c.xml", stdin="elmegy#el+megy#[V]\n")
    assert purepos("tag", stdin="elmegy\n").stdout == "elmegy#elmegy#[V]\n"


def test_markup_is_no_word(purepos):
    before = purepos("dump").stdout
    purepos("train", stdin='<doc id="1">\n<s> hű#hű#[INTJ] </s>\n')
    purepos("train", "-if", "vert", stdin="<doc>\n<s>\nhű\thű\t[INTJ]\n</s>\n<s>\nhű\thű\t[INTJ]\n</s>\n")
    added = set(purepos("dump").stdout.splitlines()) - set(before.splitlines())
    assert added == {"<s>\t<s>\t[INTJ]\t3", "<s>\t[INTJ]\t<s>\t3", "hű\thű\t[INTJ]\t3", "\t\t\t[INTJ]\t3"}
    out = purepos("tag", stdin='<p a="b c">\n<s> Ő <b> vár . </s>\n').stdout
    assert out == '<p a="b c">\n<s> Ő#ő#[PRON] <b> vár#vár#[V] .#.#[PUNCT] </s>\n'
    assert purepos("tag", "-if", "vert", "-of", "vert", stdin="<doc>\nA\n").stdout == "<doc>\nA\ta\t[DET]\n\n"


def test_the_values_that_purepos_takes(purepos):
    flags = "-t", "3", "-e", "1", "-s", "20", "-g", "50", "-r", "0"
    assert purepos("tag", *flags, stdin="Ő vár\n").stdout == "Ő#ő#[PRON] vár#vár#[V]\n"


@pytest.mark.parametrize("further", ["\tB-NP", "\tB-NP\t7"])
def test_hunpos_with_further_columns(run, tmp_path, further):
    rows = "".join(f"{row}{further}\n" for row in ["The\tDT", "old\tJJ", "dog\tNN", "has\tVBZ", "fleas\tNNS"])
    assert "as in HunPos" in run("purepos", "train", "-m", tmp_path / "m", "-if", "vert", stdin=rows).stderr
    assert run("purepos", "tag", "-m", tmp_path / "m", stdin="The dog").stdout == "The#The#DT dog#dog#NN\n"


def test_a_no_break_space_is_part_of_its_token(purepos):
    assert [item.split("#")[0] for item in purepos("tag", stdin="A 10\xa0000 vár").stdout.split(" ")] == [
        "A",
        "10\xa0000",
        "vár",
    ]


def test_errors(purepos, tmp_path):
    model = (tmp_path / "model").read_bytes()
    assert "line 2: expected word#lemma#tag" in purepos("train", stdin="a#a#A\nb#B\n", fails=True).stderr
    assert (tmp_path / "model").read_bytes() == model
    assert "line 1: expected lemma[tag]" in purepos("tag", stdin="a{{b}}", fails=True).stderr
    (tmp_path / "model").write_bytes(b"\xac\xed\0\5")
    assert "retrain" in purepos("tag", fails=True).stderr
