import json

from samples import DEV, DEV_FILE, TRAIN, TRAIN_FILE, forms

from purepos import Tagger, read_corpus, write_corpus
from spacy_hunmorph.review.selection import select

HUNMORPH = "spacy_hunmorph"


def test_the_loop_from_an_empty_model(run, tmp_path):
    pool, first, second, model = (tmp_path / name for name in ("pool.txt", "1.conllu", "2.conllu", "model"))
    pool.write_text("".join(record.comments[-1][9:] + "\n" for record in read_corpus(TRAIN_FILE)) * 2, "utf-8")
    gold = {tuple(forms(sentence)): sentence for sentence in TRAIN}
    run(HUNMORPH, "select", pool, "-n", 20, "--dictionary", "hu_HU", "-o", first)
    batch = list(read_corpus(first))
    assert len({tuple(record.words) for record in batch}) == 20
    assert all(token.lemma and not token.upos for record in batch for token in record)
    assert "may hold corrections" in run(HUNMORPH, "select", pool, "-o", first, fails=True).stderr

    write_corpus((record.annotated(gold[tuple(record.words)]) for record in batch), first)
    run(HUNMORPH, "train", first, "-o", model, "--dictionary", "hu_HU")
    run(HUNMORPH, "select", pool, "-n", 100, "-m", model, "-o", second)
    rest = list(read_corpus(second))
    assert sorted(tuple(record.words) for record in batch + rest) == sorted(gold)
    notes = [notes for record in rest for notes in record.annotations()]
    assert all(0 <= float(note["Confidence"]) <= 1 and note["UPOS"] for note in notes)
    assert any("Alternatives" in note for note in notes)
    assert "no sentence is left" in run(HUNMORPH, "select", pool, "-m", model, "--done", second, fails=True).stderr


def test_a_corrected_token_repairs_its_neighbour(run):
    def upos(text):
        return [line.split("\t")[3] for line in text.splitlines() if "\t" in line]

    proposed = run(HUNMORPH, "tag", "--confidence", stdin="Az ég.").stdout
    assert upos(proposed) == ["DET", "NOUN", "PUNCT"]
    edited = proposed.replace("NOUN\t[/N][Nom]\tCase=Nom|Number=Sing", "VERB\t_\t_")
    again = run(HUNMORPH, "tag", "--keep", stdin=edited).stdout
    assert upos(again) == ["PRON", "VERB", "PUNCT"]
    assert again.count("Settled=Yes") == 1
    assert "SpaceAfter=No" in again
    assert run(HUNMORPH, "tag", "--keep", stdin=again).stdout == again


def test_a_planted_error_is_suspected(run, tmp_path):
    corpus = [list(sentence) for sentence in TRAIN + DEV]
    at = next(at for at, token in enumerate(corpus[-10]) if token.form == "a")
    corpus[-10][at] = corpus[-10][at]._replace(upos="NOUN")
    write_corpus(corpus, tmp_path / "corpus.conllu")
    found = json.loads(run(HUNMORPH, "evaluate", tmp_path / "corpus.conllu", "--suspects", "--json").stdout)
    assert (found[0]["sentence"], found[0]["token"], found[0]["expected"]["upos"]) == ("51", at + 1, "DET")
    assert "Expected" in run(HUNMORPH, "evaluate", DEV_FILE, "--suspects").stdout


def test_selection_prefers_doubt_and_variety(tagger):
    easy, hard = ["A", "kutya", "."], ["Blorf", "zsürmöl", "grax", "."]
    pool = [easy, forms(TRAIN[0]), hard, [*hard[:3], "!"], ["Quib", "frempeli", "wug", "."], hard]
    chosen = select(tagger, pool, 10)
    assert len(chosen) == 4
    assert 4 in chosen[:2]
    assert 0 not in chosen[:2]
    assert len(select(Tagger(), pool, 2)) == 2
