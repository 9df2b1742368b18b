import os
import re
import shutil
import sys
from pathlib import Path

import clitics
import pytest
import spacy
from samples import DEV, ROOT, TRAIN, TRAIN_FILE, forms

from purepos import Tagger, read_corpus, write_corpus
from spacy_hunmorph import loading

pyspark = pytest.importorskip("pyspark", reason="the extra 'spark' is not installed")
pytestmark = pytest.mark.skipif(not (shutil.which("java") or os.environ.get("JAVA_HOME")), reason="Spark needs Java")

from spacy_hunmorph import spark  # noqa: E402

TEXTS = [*(" ".join(forms(tokens)) for tokens in TRAIN + DEV), "", None, " Két\n\nsor 😀 "]


@pytest.fixture(scope="module", autouse=True)
def quick_java():
    """These JVMs do not live long enough to gain from the optimising compiler, which takes half of their time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        yield


@pytest.fixture(scope="module")
def session(tmp_path_factory):
    """A master and two workers, each with an executor in its own process."""
    scratch = tmp_path_factory.mktemp("spark")
    home = scratch / "home"  # the workers write their logs under it
    home.mkdir()
    for folder in ("bin", "jars", "python"):
        (home / folder).symlink_to(Path(pyspark.__file__).parent / folder)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SPARK_HOME", str(home))
        patch.setenv("SPARK_LOCAL_IP", "127.0.0.1")
        patch.setenv("SPARK_SCALA_VERSION", "2.13")
        patch.setenv("PYSPARK_PYTHON", sys.executable)
        settings = {
            "spark.driver.host": "127.0.0.1",
            "spark.ui.enabled": False,
            "spark.sql.warehouse.dir": str(scratch),
            "spark.scheduler.minRegisteredResourcesRatio": 1.0,
            "spark.cores.max": 2,
        }
        session = pyspark.sql.SparkSession.builder.master("local-cluster[2,1,1024]").config(map=settings).getOrCreate()
        yield session
        session.stop()


def expected(nlp, text):
    return [(t.text, t.lemma_, t.pos_, t.tag_, set(t.morph), t.idx) for t in nlp(text)]


def found(tokens):
    return [(*token[:4], set(filter(None, token.feats.split("|"))), token.start) for token in tokens]


def test_the_tags_are_those_of_one_process_and_each_worker_loads_the_model_once(session):
    def pipelines_held(batches):
        import pyarrow

        for batch in batches:
            held = f"{os.getpid()} {[id(nlp) for nlp in spark._loaded.values()]}"
            yield batch.append_column("held", pyarrow.array([held] * len(batch)))

    frame = session.createDataFrame(enumerate(TEXTS), "id int, text string").repartition(8)
    rows = sorted(spark.annotate(frame).collect())
    nlp = loading.load("hu")
    assert [row.text for row in rows] == TEXTS
    assert [row.tokens and found(row.tokens) for row in rows] == [
        text if text is None else expected(nlp, text) for text in TEXTS
    ]
    probe = frame.mapInArrow(pipelines_held, "id int, text string, held string")
    held = {row.held for row in probe.collect()}
    assert len(held) == 2
    assert all("," not in text and "[]" not in text for text in held)
    assert sorted(spark.annotate(frame).collect()) == rows
    assert {row.held for row in probe.collect()} == held


def test_a_lexicon_travels_with_the_model(session):
    frame = session.createDataFrame([("A kutyák",)], "text string")
    assert spark.annotate(frame, lexicon=[("kutyák", "eb")]).first().tokens[1].lemma == "eb"


def test_the_model_is_that_of_one_process(session, hu, tmp_path):
    whole = Tagger(hu)
    whole.learn(TRAIN)
    as_text = session.read.text(str(TRAIN_FILE), lineSep="\n\n").repartition(5)
    nlp = spark.train(as_text, "value", dictionary="hu_HU")
    assert nlp.get_pipe("hunmorph").tagger.to_bytes() == whole.to_bytes()

    schema = "tokens array<struct<form string, lemma string, upos string, xpos string, feats string>>"
    as_tokens = session.createDataFrame([(tokens,) for tokens in DEV], schema).repartition(20)  # some are empty
    nlp.to_disk(tmp_path / "model")
    whole.learn(DEV)
    assert (
        spark.train(as_tokens, base=str(tmp_path / "model")).get_pipe("hunmorph").tagger.to_bytes() == whole.to_bytes()
    )

    (row,) = spark.annotate(
        session.createDataFrame([TEXTS[-4:-3]], "body string"), "body", model=tmp_path / "model"
    ).collect()
    assert found(row.tokens) == expected(spacy.load(tmp_path / "model"), row.body)


def test_a_corpus_without_features(session, tmp_path):
    write_corpus(([token._replace(feats=None) for token in tokens] for tokens in TRAIN), tmp_path / "plain.conllu")
    whole = Tagger()
    whole.learn(read_corpus(tmp_path / "plain.conllu"))
    nlp = spark.train(session.read.text(str(tmp_path / "plain.conllu"), wholetext=True), "value")
    assert nlp.get_pipe("hunmorph").tagger.to_bytes() == whole.to_bytes()


def test_faults_are_named_on_the_driver(session):
    frame = session.createDataFrame([(1, "", "")], "id int, text string, tokens string")
    with pytest.raises(ValueError, match="no column 'body', or several; it has id, text, tokens"):
        spark.annotate(frame, "body")
    with pytest.raises(TypeError, match="must hold strings, not int"):
        spark.annotate(frame, "id")
    with pytest.raises(ValueError, match="already has a column 'tokens'"):
        spark.annotate(frame)
    with pytest.raises(TypeError, match="must hold CoNLL-U"):
        spark.train(frame, "id")
    with pytest.raises(ValueError, match="no annotated sentences"):
        spark.train(frame)


def test_the_manual_s_example(session, tmp_path, capsys):
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/spark.md").read_text("utf-8"), re.DOTALL)
    exec(code.replace("corpora/", f"{ROOT}/corpora/").replace("spark-model", str(tmp_path)), {})
    assert re.search(r"házaddal\| *ház\| *NOUN", capsys.readouterr().out)
    assert spacy.load(tmp_path).get_pipe("hunmorph").tagger.sentence_count == len(TRAIN)


@pytest.mark.parametrize("column", ["TEXT", "s.text", "a.b"])
def test_names_are_resolved_as_spark_does(session, column):
    frame = session.createDataFrame(
        [("lovak", ("lovak",), "lovak")], "text string, s struct<text: string>, `a.b` string"
    )
    (row,) = spark.annotate(frame, column).collect()
    assert row.__fields__ == ["text", "s", "a.b", "tokens"] and row.tokens[0].lemma == "ló"


def test_it_adds_a_column_as_with_column_does(session):
    frame = session.sql("SELECT 1 AS id, INTERVAL 1 YEAR AS age, cast(X'6C6F76616B20FF' AS string) AS text").alias("t")
    tagged = spark.annotate(frame)
    (row,) = tagged.select(frame.id, "t.text", tagged.age.cast("string").alias("age"), "tokens").collect()
    assert [token.form for token in row.tokens] == row.text.split() == ["lovak", "\ufffd"] and "YEAR" in row.age


def test_a_learned_tokenizer(session, tmp_path):
    write_corpus(clitics.corpus(120), tmp_path / "train.conllu")
    nlp = spark.train(session.read.text(str(tmp_path / "train.conllu"), lineSep="\n\n"), "value")
    (row,) = spark.annotate(session.createDataFrame([(clitics.TEXT,)], "text string"), model=nlp).collect()
    assert [token.lemma for token in row.tokens] == clitics.LEMMAS


def test_tagging_under_spark_connect(run, tmp_path):
    pytest.importorskip("grpc_status", reason="needs pyspark's extra 'connect'")
    script = """
from pyspark.sql import SparkSession
from spacy_hunmorph.spark import annotate
settings = {"spark.connect.grpc.binding.address": "127.0.0.1", "spark.driver.host": "127.0.0.1"}
settings["spark.ui.enabled"] = "false"
session = SparkSession.builder.remote("local[1]").config(map=settings).getOrCreate()
frame = annotate(session.createDataFrame([("A házaddal mi lesz?",)], "text string"))
print(type(frame).__module__, frame.first().tokens[1].lemma)
session.stop()
"""
    environment = {"SPARK_LOCAL_IP": "127.0.0.1", "PYSPARK_PYTHON": sys.executable}
    environment["SPARK_TESTING"] = "1"  # takes any free port
    assert run(script, env=environment, cwd=tmp_path).stdout.split() == ["pyspark.sql.connect.dataframe", "ház"]
