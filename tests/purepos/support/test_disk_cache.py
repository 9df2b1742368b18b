import os
import subprocess
import sys
from array import array
from pathlib import Path

import numpy as np
import pytest
from platforms import needs_unix

from purepos.support.disk_cache import CacheEntry, cache_folder

ARRAYS = {"numbers": array("i", range(1000)), "text": b"some\n\ntext"}
STORE = """
from purepos.support.disk_cache import CacheEntry
entry = CacheEntry("test", b"content")
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HUNMORPH_CACHE", str(tmp_path / "cache"))
    monkeypatch.delenv("HUNMORPH_CACHE_MB", raising=False)
    return tmp_path / "cache"


@pytest.fixture
def entry():
    entry = CacheEntry("test", b"content")
    assert entry.load() is None
    assert entry.store(ARRAYS)
    return entry


def test_arrays_come_back_flat_with_their_types():
    arrays = {
        "counts": np.arange(12, dtype=np.uint64).reshape(3, 4),
        "weights": np.array([0.5, -1], np.float32),
        "empty": np.zeros((0, 3), np.int32),
        "flags": np.array([True, False]),
    }
    CacheEntry("test").store(arrays)
    loaded = {name: np.asarray(view) for name, view in CacheEntry("test").load().items()}
    assert list(loaded) == list(arrays)
    for name, stored in arrays.items():
        assert (loaded[name].dtype, loaded[name].tolist()) == (stored.dtype, stored.ravel().tolist())
    assert loaded["weights"].ctypes.data % 64 == 0


def test_writing_to_an_array_leaves_the_file_alone(entry):
    entry.load()["numbers"][5] = -1
    assert entry.load()["numbers"][5] == 5


@needs_unix
def test_an_entry_cannot_be_written_to_by_accident(entry):
    assert not os.stat(entry.path).st_mode & 0o222


def test_other_content_is_another_entry(entry):
    assert CacheEntry("test", b"content").load()["text"] == ARRAYS["text"]
    for other in [("test", b"contenT"), ("test", b"con", b"tent"), ("test", b"content", ""), ("other", b"content")]:
        assert CacheEntry(*other).load() is None


def test_changed_code_makes_an_entry_stale(tmp_path, run):
    module = tmp_path / "package" / "inner" / "module.py"
    module.parent.mkdir(parents=True)
    script = f"{STORE}print(CacheEntry('test', code={str(tmp_path / 'package')!r}).path)"
    paths = []
    for source in ("old = 1", None, "newer = 2"):
        if source:
            module.write_text(source)
        paths.append(run(script).stdout)
    assert paths[0] == paths[1] != paths[2]


def test_a_damaged_entry_is_refused_and_rebuilt(entry):
    file = Path(entry.path)
    whole = file.read_bytes()
    flipped = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in range(0, len(whole), 19)]
    for damaged in [b"", whole[:10], whole[:-1], whole + b"\0", bytes(len(whole)), *flipped]:
        file.chmod(0o644)
        file.write_bytes(damaged)
        assert entry.load() is None
    assert entry.store(ARRAYS)
    assert entry.load()["numbers"].tolist() == list(range(1000))


def test_the_file_of_another_entry_is_refused(entry):
    other = CacheEntry("test", b"other content")
    os.rename(entry.path, other.path)
    assert other.load() is None


@needs_unix
def test_a_file_that_others_could_have_written_is_refused(entry):
    os.chmod(entry.path, 0o666)
    assert entry.load() is None
    assert entry.store(ARRAYS) and entry.load()
    if os.geteuid() == 0:
        os.chown(entry.path, 12345, -1)
        assert entry.load() is None


@needs_unix
def test_it_lies_in_the_users_cache_folder(monkeypatch, tmp_path):
    monkeypatch.delenv("HUNMORPH_CACHE")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    assert cache_folder() == str(tmp_path / ".cache" / "spacy-hunmorph")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "elsewhere"))
    assert CacheEntry("test").store(ARRAYS)
    assert len(list((tmp_path / "elsewhere" / "spacy-hunmorph").iterdir())) == 1


@pytest.mark.parametrize(("variable", "value"), [("HUNMORPH_CACHE", "off"), ("HUNMORPH_CACHE_MB", "0")])
def test_it_can_be_switched_off(entry, monkeypatch, variable, value):
    monkeypatch.setenv(variable, value)
    off = CacheEntry("test", b"content")
    assert (off.path, off.load(), off.store(ARRAYS)) == (None, None, False)


def test_a_limit_that_is_no_number_gets_a_notice(monkeypatch):
    monkeypatch.setenv("HUNMORPH_CACHE_MB", "lots")
    with pytest.warns(UserWarning, match="HUNMORPH_CACHE_MB is 'lots'"):
        assert CacheEntry("test").store(ARRAYS)


def test_the_longest_unused_entry_makes_room(folder, monkeypatch):
    monkeypatch.setenv("HUNMORPH_CACHE_MB", "1")
    folder.mkdir()
    (folder / "notes.txt").write_bytes(bytes(2_000_000))
    first, second, third = (CacheEntry("test", name) for name in "abc")
    for age, entry in enumerate([first, second]):
        entry.store({"data": bytes(400_000)})
        os.utime(entry.path, (age, age))
    first.load()
    third.store({"data": bytes(400_000)})
    assert not CacheEntry("test", "too large").store({"data": bytes(1_000_000)})
    assert set(map(str, folder.iterdir())) == {first.path, third.path, str(folder / "notes.txt")}


@needs_unix
def test_mapped_arrays_outlive_their_file(entry):
    numbers = entry.load()["numbers"]
    entry.store({"numbers": b""})
    os.unlink(entry.path)
    assert sum(numbers) == sum(range(1000))


def test_an_entry_that_is_in_use_is_no_obstacle(entry, monkeypatch):
    numbers = entry.load()["numbers"]
    entry.store(ARRAYS)
    monkeypatch.setenv("HUNMORPH_CACHE_MB", "1")
    assert CacheEntry("test", "larger").store({"data": bytes(999_000)})
    assert sum(numbers) == sum(range(1000))


def test_what_a_killed_process_left_is_cleared(entry):
    abandoned, being_written = (Path(f"{entry.path}.{digit * 8}.part") for digit in "01")
    abandoned.touch()
    being_written.touch()
    os.utime(abandoned, (0, 0))
    entry.store(ARRAYS)
    assert (abandoned.exists(), being_written.exists()) == (False, True)


@needs_unix
def test_a_read_only_home_is_no_error(entry, folder, run):
    folder.chmod(0o555)
    script = f"""{STORE}
import os
os.chdir({str(folder)!r})
entry.path = os.path.join(".", os.path.basename(entry.path))
if os.geteuid() == 0:  # who could write anyway
    os.seteuid(12345)
print(entry.store({{"data": b"new"}}), list(entry.load()))
"""
    assert run(script).stdout == "False ['numbers', 'text']\n"


def test_a_folder_that_cannot_be_made_is_no_error(folder):
    folder.touch()
    entry = CacheEntry("test")
    assert (entry.store(ARRAYS), entry.load()) == (False, None)


@needs_unix
def test_a_full_disk_leaves_nothing_behind(folder, run):
    script = f"""{STORE}
import resource
resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))
print(entry.store({{"data": bytes(100_000)}}), entry.load())
"""
    assert run(script).stdout == "False None\n"
    assert list(folder.iterdir()) == []


def test_processes_that_start_together_see_only_whole_entries(folder):
    script = f"""{STORE}
for _ in range(30):
    is_stored, found = entry.store({{"data": b"x" * 500_000}}), entry.load()
    assert (is_stored and found) or {os.name == "nt"}  # there, a file that another has open is left as it is
    assert not found or found["data"] == b"x" * 500_000
"""
    processes = [subprocess.Popen([sys.executable, "-c", script]) for _ in range(3)]
    assert [process.wait() for process in processes] == [0, 0, 0]
    assert len(list(folder.iterdir())) == 1
