"""`hunmorph hunspell` by itself, beside the real command, and under Emacs."""

import gzip
import os
import random
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest
from saving import each_way

from spacy_hunmorph.analyzer.readers.locate import locate
from spacy_hunmorph.cli.hunspell import VERSION, command

ENGLISH = str(locate("en_US")[0].with_suffix(""))
BANNER = "@(#) International Ispell Version 3.2.06 (but really Hunspell 1.7.1)\n"
needs_hunspell = pytest.mark.skipif(not shutil.which("hunspell"), reason="needs Hunspell")

TEXT = "Cats helo 21st, yes/no wait—whatt (teh)\nsee http://exampl.org/pagge or mee@exampl.org /usr/binn\n\ncat\tdogg\n"
DOCUMENTS = {
    "a.txt": TEXT,
    "a.tex": "\\documentclass{artcl} pq\n\\begin{document}\\section{Intrro} $xq$ teh % commnt\n\\cite[pq]{smth} wrod\n"
    "\\begin{equation}\nzq\n\\end{equation} \\verb|vq| \\setlength{aq}{bq} \\emph{endd}\n",
    "a.html": '<p class="bq">teh <!-- cq --> <img\nsrc="dq" alt="pictre"> &nbsp;wrod<script>\neq</script> endd</p>\n',
    "a.xml": '<?xml version="1.0"?><aq bq="cq">teh<code>wrod</code>&amp;endd</aq>\n',
    "a.1": ".TH PROGRM 1\n.SH NAME\nteh \\fBwrod\\fR endd\n",
    "a.fodt": "<office:meta>aq</office:meta><text:p>c<text:span a='b'>at wr</text:span>od</text:p>\n",
}
INSTALLED = [  # real documents, where the machine has them
    *sorted(Path("/usr/share/common-licenses").glob("*GPL-3")),
    *sorted(Path("/usr/share/man").glob("man[15]/hunspell.*")),
    *sorted(Path("/usr/share/emacs").glob("*/etc/refcards/refcard.tex")),
    *sorted(Path("/usr/share/emacs").glob("*/etc/NEWS.28")),
    *sorted(Path("/usr/share/doc").glob("*/*.html"))[:1],
]


@pytest.fixture
def ours(run, tmp_path):
    def ours(*arguments, **settings):
        if settings.pop("at_home", False):
            settings["env"] = {"HOME": str(tmp_path), "USERPROFILE": str(tmp_path), **settings.get("env", {})}
        return run("spacy_hunmorph", "hunspell", "-d", ENGLISH, *arguments, cwd=tmp_path, **settings)

    return ours


def theirs(*arguments, stdin="", home=None):
    command, env = ["hunspell", "-d", ENGLISH, *arguments], {**os.environ, "LC_ALL": "C.UTF-8"}
    env |= {"HOME": str(home)} if home else {}
    return subprocess.run(command, input=stdin, capture_output=True, encoding="utf-8", env=env, check=True).stdout


def without_suggestions(output):
    rows = [line.partition(":")[0].split() for line in output.splitlines()]
    return [(row[1], row[-1]) if row[:1] in (["&"], ["#"]) else row for row in rows]


@needs_hunspell
@pytest.mark.parametrize("flags", ["-l", "-G", "-L", "-L -G", "-w", "-l -1", "-l --check-url", "-a", ""])
def test_modes_beside_hunspell(ours, flags):
    found, expected = ours(*flags.split(), stdin=TEXT).stdout, theirs(*flags.split(), stdin=TEXT)
    assert without_suggestions(found) == without_suggestions(expected)


@needs_hunspell
@pytest.mark.parametrize("name", DOCUMENTS)
def test_formats_beside_hunspell(ours, tmp_path, name):
    (tmp_path / name).write_text(DOCUMENTS[name], "utf-8")
    assert without_suggestions(ours("-a", name).stdout) == without_suggestions(theirs("-a", tmp_path / name))


@needs_hunspell
@pytest.mark.parametrize("file", INSTALLED, ids=lambda file: file.name)
def test_real_documents_beside_hunspell(ours, tmp_path, file):
    copy = tmp_path / file.name.removesuffix(".gz")
    copy.write_bytes(gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes())
    assert ours("-G", copy).stdout.split() == theirs("-G", copy).split() != []
    assert ours("-l", copy).stdout.split() == theirs("-l", copy).split()


@needs_hunspell
@pytest.mark.parametrize(("seed", "flags"), [(0, []), (1, ["-H"]), (2, ["-t"]), (3, ["-p", "own"])])
def test_random_exchanges_beside_hunspell(ours, tmp_path, seed, flags):
    chance, homes = random.Random(seed), (tmp_path, tmp_path / "theirs")
    new = [f"{start}{end}" for start in ("zork", "blorp", "Quux", "frob") for end in ("", "le", "et")]
    known = "cat", "dog", "walk", "house", "Paris"
    words = [*new, *known, *(f"{word}s" for word in (*new, *known)), "CAT", "Dogs", "it's", "21st", "café", "teh"]
    marks = " ", " ", " ", ", ", ". ", " (", ") ", "\t", " <bq> ", " \\cq ", "/"

    def line():
        if chance.random() < 0.7:
            return "^" + "".join(chance.choice(words) + chance.choice(marks) for _ in range(chance.randrange(6)))
        added = chance.choice(new) + chance.choice(["", "", f"/{chance.choice(known[:4])}"])
        return chance.choice([f"*{added}", f"@{added}", "#", "!", "%", "`", "+", "-", ""])

    homes[1].mkdir()
    for _ in range(2):  # the second time, with the words that were saved
        exchange = "".join(f"{line()}\n" for _ in range(120))
        found = ours("-a", *flags, stdin=exchange, at_home=True).stdout
        assert without_suggestions(found) == without_suggestions(theirs("-a", *flags, stdin=exchange, home=homes[1]))


@needs_hunspell
@pytest.mark.parametrize("flag", ["-u", "-U", "-u2", "-u3"])
def test_corrections_beside_hunspell(ours, tmp_path, flag):
    (file := tmp_path / "a.txt").write_text("All right.\nIt is beautifull and neccessary.\n")
    assert ours(flag, file).stdout == theirs(flag, file)


def test_nothing_ends_an_editors_session(ours, tmp_path):
    (tmp_path / "own").write_bytes(b"*cat\nblorp/cat\n" + b"q" * 300 + b"\nb\xffx\nn\0ul\nzork\n")
    answers = ours("-a", "-p", "own", "-d", "nosuch", stdin=b"!\n*neww\n#\nzork d\xffo d\0o neww cat\n")
    assert (without_suggestions(answers.stdout)[1:], answers.stderr) == ([("cat", "18"), []], "")
    listed = ours("-l", "-p", "own", stdin=b"neww zork \xff teh\0xq\n")
    assert listed.stdout.split() == ["teh", "xq"] and "own, line 3" in listed.stderr
    assert ours("-p", "", "-a", stdin="cat").stdout == f"{BANNER}*\n\n"
    unsaved = ours("-a", "-p", tmp_path / "no/folder", stdin="*neww\n#\nneww\n")
    assert unsaved.stdout == f"{BANNER}*\n\n" and "not saved" in unsaved.stderr


def test_a_dictionary_in_the_current_folder_comes_first(run, tmp_path):
    (tmp_path / "en_US.aff").write_text("SET UTF-8\n")
    (tmp_path / "en_US.dic").write_text("1\nlocall\n")
    assert run("spacy_hunmorph", "hunspell", "-l", "-d", "en_US", stdin="locall cat", cwd=tmp_path).stdout == "cat\n"


def test_markdown_and_a_zipped_document(ours, tmp_path):
    text = "---\nkeyy: v\n---\n# Teh `codd` [linkk](urll) a < b\n\n```\ncodd\n```\n"
    text += "\n    codd\n\n- a\n\n    wrod <b>endd</b>\n"
    (tmp_path / "a.md").write_text(text)
    assert ours("-l", "a.md").stdout.split() == ["Teh", "linkk", "wrod", "endd"]
    with zipfile.ZipFile(tmp_path / "a.odt", "w") as archive:
        archive.writestr("content.xml", DOCUMENTS["a.fodt"])
    assert ours("-l", "a.odt", "a.odt").stdout == "a.odt: wrod\n" * 2
    (tmp_path / "a.odt").write_bytes(b"PK cut short")
    assert "a.odt is damaged" in ours("-l", "a.odt", fails=True).stderr


def test_stems_analyses_and_encodings(ours):
    assert ours("-s", stdin="cats xq").stdout == "cats cat\n\nxq\n\n"
    assert ours("-m", stdin="cats").stdout == "cats  st:cat fl:S\n\n"
    assert ours("-l", "-i", "latin1", stdin=b"caf\xe9x").raw == b"caf\xe9x\n"


def test_line_commands_and_saving(ours, tmp_path):
    (tmp_path / ".hunspell_en_US").write_bytes(b"oldd")
    lines = "*Zork/cat", "&Blorp", "@tempp", "`", "^Zorks blorp tempp oldd", "!", "+", "\\xq cat", "-", "~tex", "#"
    output = ours("-a", stdin="\n".join([*lines, "%", "^cat " + "q" * 101]), at_home=True).stdout
    assert output == f"{BANNER}* Zorks\n* blorp\n* tempp\n* oldd\n\n\n*\n# {'q' * 101} 5\n\n"
    assert (tmp_path / ".hunspell_en_US").read_text("utf-8") == "oldd\nZork/cat\nblorp\n"


@each_way
def test_a_personal_list_is_saved_without_loss(ours, tmp_path, save):
    (tmp_path / "words").write_bytes(save("tűzz\nőrr\n"))
    ours("-a", "-p", "words", stdin="*neww\n#\n")
    assert ours("-l", "-p", "words", stdin="tűzz őrr neww xq").stdout == "xq\n"


def test_rare_words_and_apostrophes(run, tmp_path):
    (tmp_path / "d.aff").write_text("SET UTF-8\nWARN W\nWORDCHARS '\n")
    (tmp_path / "d.dic").write_text("2\nfro/W\nit's\n")
    for flag, wrong in {"-l": "", "-r": "fro\n", "--check-apostrophe": "it's\n"}.items():
        environment = {"DICTIONARY": str(tmp_path / "d")}
        assert run("spacy_hunmorph", "hunspell", "-l", flag, stdin="fro it's it’s", env=environment).stdout == wrong


@pytest.mark.parametrize(("arguments", "message"), [("a.txt", "no full-screen"), ("-Z", "no such"), ("-p", "a value")])
def test_refusals(ours, arguments, message):
    assert message in ours(arguments, fails=True).stderr


def test_the_word_commands_cut_text_likewise(run, tmp_path):
    def wrong(dictionary, text):
        return run("spacy_hunmorph", "spell", "-l", *dictionary.split(), stdin=text).stdout.split()

    text = "yes/no wait—what red,green cat(s) $5 https://example.org/a isn’t teh Hund"
    assert wrong("-d en_US -d de_DE", text) == ["teh"]
    assert wrong("-d it_IT", "l’uomo l'uomo dell’acqua") == wrong("-d uk_UA", "м’ясо") == []
    (tmp_path / "e.txt").touch()
    assert "give -i e.txt" in run("spacy_hunmorph", "spell", "-l", "e.txt", cwd=tmp_path).stderr


@pytest.mark.skipif(not shutil.which("emacs"), reason="needs Emacs")
def test_emacs_checks_a_buffer_gets_suggestions_and_saves_a_word(tmp_path):
    program = f"""(progn
      (require 'flyspell)
      (setq ispell-program-name "{Path(sys.executable).with_name("hunmorph-hunspell")}" ispell-dictionary "en_US")
      (insert "The catt sat on a zorkmid, and was verry glad.")
      (flyspell-mode 1)
      (flyspell-buffer)
      (dolist (mark (overlays-in (point-min) (point-max)))
        (princ (format "%s\\n" (buffer-substring (overlay-start mark) (overlay-end mark)))))
      (goto-char 39)
      (flyspell-auto-correct-word)
      (princ (buffer-string))
      (ispell-send-string "*zorkmid\\n")
      (setq ispell-pdict-modified-p '(t))
      (ispell-pdict-save t)
      (process-send-eof ispell-process)
      (while (accept-process-output ispell-process 10)))"""
    env = {**os.environ, "HOME": str(tmp_path), "LC_ALL": "C.UTF-8"}
    result = subprocess.run(
        ["emacs", "-Q", "--batch", "--eval", program], capture_output=True, encoding="utf-8", env=env
    )
    assert result.returncode == 0, result.stderr
    *marked, corrected = result.stdout.split("\n")
    assert sorted(marked) == ["catt", "verry", "zorkmid"]
    assert corrected.endswith("was very glad.")
    assert (tmp_path / ".hunspell_en_US").read_text("utf-8") == "zorkmid\n"


def test_the_version_line_is_written_whole(monkeypatch):
    writes = []
    monkeypatch.setattr(sys, "stdout", SimpleNamespace(write=writes.append, flush=lambda: None))
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=[]))
    command(["-a", "-d", "en_US"])
    assert writes == [f"{VERSION}\n"]
