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
    assert (out[1], out[4]) == ("qq#megb#[V|x]", "fázak#*fáz#[N][PL]")


def test_errors(purepos, tmp_path):
    model = (tmp_path / "model").read_bytes()
    assert "line 2: expected word#lemma#tag" in purepos("train", stdin="a#a#A\nb#B\n", fails=True).stderr
    assert (tmp_path / "model").read_bytes() == model
    assert "line 1: expected lemma[tag]" in purepos("tag", stdin="a{{b}}", fails=True).stderr
    (tmp_path / "model").write_bytes(b"\xac\xed\0\5")
    assert "retrain" in purepos("tag", fails=True).stderr
