import gzip

import pytest
from samples import TRAIN
from saving import each_way

from purepos import CorpusError, Token, read_corpus, write_corpus
from purepos.formats import text
from purepos.formats.corpus import READERS
from purepos.formats.surface import surface_tokens

CONLLU = """# sent_id = a
# text = Vámonos, erdő
1-2\tVámonos\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
1\tVamos\tir\tVERB\t_\tMood=Imp\t0\troot\t_\t_
2\tnos\tyo\tPRON\tP\t_\t1\tobj\t1:obj\tNote=1
2.1\tis\t_\t_\t_\t_\t_\t_\t1:dep\t_
3\terdő\t_\tNOUN\t_\t_\t1\tdep\t_\t_

"""


@pytest.fixture
def read(tmp_path):
    def read(data, name="corpus", **options):
        (tmp_path / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return list(read_corpus(tmp_path / name, **options))

    return read


def test_conllu_survives(read, tmp_path):
    (record,) = read(CONLLU)
    assert record.tokens[1:] == [Token("nos", "yo", "PRON", "P", ""), Token("erdő", None, "NOUN", None, "")]
    write_corpus([record], tmp_path / "out")
    assert (tmp_path / "out").read_text("utf-8") == CONLLU


def test_conllu_plus(read, tmp_path):
    (record,) = read("# global.columns = FORM LEMMA XPOS MY:NE\n# note\n#tag\t#tag \t[N] [Nom]\tO\n")
    assert record.tokens == [Token("#tag", "#tag", None, "[N][Nom]", None)]
    write_corpus([record], tmp_path / "out.conllu")
    comments = "# note\n# sent_id = 1\n# text = #tag\n"
    assert (tmp_path / "out.conllu").read_text(
        "utf-8"
    ) == comments + "1\t#tag\t#tag\t_\t[N][Nom]\t_\t_\t_\t_\tMY:NE=O\n\n"
    write_corpus([record], tmp_path / "out.conllup")
    assert next(read_corpus(tmp_path / "out.conllup")).rows[0][10:] == ["O"]


@pytest.mark.parametrize("format", ["conllu", "conllup", "purepos", "vertical", "hunpos"])
def test_round_trip_with_detection(tmp_path, format):
    corpus = [[Token(t.form, None if format == "hunpos" else t.lemma, xpos=t.upos) for t in s] for s in TRAIN]
    write_corpus(iter(corpus), tmp_path / "corpus.gz", format)
    assert gzip.decompress((tmp_path / "corpus.gz").read_bytes())
    assert [record.tokens for record in read_corpus(tmp_path)] == corpus


def test_a_folder_passes_over_other_files(tmp_path):
    (tmp_path / "README.md").write_text("About")
    write_corpus(TRAIN[1:], tmp_path / "b.conllu")
    write_corpus(TRAIN[:1], tmp_path / "a.conllu.gz")
    assert [record.tokens for record in read_corpus(tmp_path)] == TRAIN


def test_words_stay_in_their_cells(tmp_path):
    write_corpus([[Token("a\tb\n# c", "x", "X")]], tmp_path / "out")
    assert next(read_corpus(tmp_path / "out")).words == ["a b # c"]


@each_way
@pytest.mark.parametrize("format", READERS)
def test_files_as_saved(save, format, monkeypatch, tmp_path):
    monkeypatch.setattr(text, "_BLOCK_BYTES", 37)  # so that letters and line ends straddle blocks
    write_corpus(TRAIN, tmp_path / "clean", format)
    (tmp_path / "saved").write_bytes(save((tmp_path / "clean").read_text("utf-8")))
    saved, clean = (list(map(surface_tokens, read_corpus(tmp_path / name))) for name in ("saved", "clean"))
    assert saved == clean


def test_legacy_encodings(read):
    for encoding, quote in (("ISO-8859-2", '"'), ("Windows-1250", "„")):
        with pytest.warns(UserWarning, match="reading it as Windows-1250"):
            assert read(f"{quote}\tP\ntűzőgép\tN\n".encode(encoding))[0].words == [quote, "tűzőgép"]
    with pytest.raises(CorpusError, match=r"line 1.*--encoding"):
        read("ışık\tN\n".encode("cp1254"))
    assert read("ışık\tN\n".encode("cp1254"), encoding="cp1254")[0].words == ["ışık"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (CONLLU.replace("\tobj\t", "\t"), "line 5: expected 10 .* found 9"),
        (CONLLU.rstrip() + "\n" + CONLLU, "line 11: expected ID 4.*blank line"),
        (CONLLU.replace("Mood=Imp", "Imp"), "line 4: FEATS"),
        ("ő\tN\n".encode() + "ő\tN\n".encode("latin2"), "line 2: these bytes are not UTF-8"),
        (gzip.compress(CONLLU.encode())[:-12], "cut short"),
        ("Just some text.", "not an annotated corpus"),
        (b"\x7fELF\x02\0\0\0\0", "not a text file"),
    ],
)
def test_faults(read, data, message):
    with pytest.raises(CorpusError, match=f"corpus.*{message}"):
        read(data)


def test_a_failed_write_keeps_the_old_file(tmp_path):
    (tmp_path / "out").write_text("old")
    with pytest.raises(TypeError):
        write_corpus([TRAIN[0], ["word"]], tmp_path / "out")
    assert [file.read_text("utf-8") for file in tmp_path.iterdir()] == ["old"]
