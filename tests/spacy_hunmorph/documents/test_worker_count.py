import os
from types import SimpleNamespace

import joblib
import psutil
import pytest

from spacy_hunmorph.documents import worker_count as module
from spacy_hunmorph.documents.worker_count import CACHE_BYTES, MOST_WORKERS, worker_count

MODEL_BYTES = 200_000_000
WORKER_BYTES = MODEL_BYTES + CACHE_BYTES


@pytest.fixture(autouse=True)
def machine(monkeypatch, tmp_path):
    machine = SimpleNamespace(cores=64, available=100 * WORKER_BYTES, rss=MODEL_BYTES)
    monkeypatch.setattr(module, "TEXT_PER_WORKER", 100)
    monkeypatch.setattr(module, "_CGROUP", tmp_path)
    monkeypatch.setattr(joblib, "cpu_count", lambda: machine.cores)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: machine)
    monkeypatch.setattr(psutil, "Process", lambda: SimpleNamespace(memory_info=lambda: machine))
    return machine


@pytest.fixture
def large(tmp_path):
    (file := tmp_path / "large.txt").write_bytes(bytes(10_000))
    return file


@pytest.mark.parametrize(
    ("sizes", "count"),
    [
        ({"a.txt": 0}, 1),
        ({"a.txt": 199}, 1),
        ({"a.txt": 150, "b.csv": 150}, 3),
        ({"a.txt.gz": 100}, 3),
        ({"a.conllu": 1000}, 1),
        ({"a.txt": 10_000}, MOST_WORKERS),
    ],
)
def test_the_count_follows_the_amount_of_text(tmp_path, sizes, count):
    for name, size in sizes.items():
        (tmp_path / name).write_bytes(bytes(size))
    assert worker_count(tmp_path / name for name in sizes) == count


def test_cores_and_memory_limit_it(machine, large):
    machine.cores = 5
    assert worker_count([large]) == 5
    machine.available = 3 * WORKER_BYTES + 1
    assert worker_count([large]) == 3
    machine.available = 0
    assert worker_count([large]) == 1


@pytest.mark.parametrize(("limit", "count"), [(4 * WORKER_BYTES, 3), ("max", MOST_WORKERS)])
def test_a_containers_memory_limits_it(tmp_path, large, limit, count):
    (tmp_path / "memory.max").write_text(f"{limit}\n")
    (tmp_path / "memory.current").write_text(f"{MODEL_BYTES}\n")
    assert worker_count([large]) == count


def test_standard_input_gets_workers_only_if_it_is_a_file(monkeypatch, large):
    with open(large) as file:
        monkeypatch.setattr("sys.stdin", file)
        assert worker_count(["-"]) == MOST_WORKERS
    reading, writing = os.pipe()
    with open(reading) as pipe, open(writing, "w"):
        monkeypatch.setattr("sys.stdin", pipe)
        assert worker_count([large, "-"]) == 1
