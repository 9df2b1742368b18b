"""Small random dictionaries, with the `hunspell` command as the judge of every short word.

The dictionaries stay clear of what release 1.7.1 is known to do otherwise, as docs/analyzer.md lists it: half a
circumfix, a raised first letter of a word in mixed case, and a long compound that is one edit from a word.
"""

import random
import shutil
import subprocess
from itertools import product

import pytest

from spacy_hunmorph import Analyzer

pytestmark = pytest.mark.skipif(not shutil.which("hunspell"), reason="needs Hunspell")
LETTERS = "abc"
LOWER = ["".join(letters) for length in range(1, 8) for letters in product(LETTERS, repeat=length)]
WORDS = [*LOWER, *map(str.title, LOWER[:360]), *map(str.upper, LOWER[3:360])]


def random_dictionary(rng):
    def text(shortest, longest):
        return "".join(rng.choices(LETTERS, k=rng.randint(shortest, longest)))

    def flags(choices, chance):
        return "".join(flag for flag in choices if rng.random() < chance)

    marks = rng.choice(["", "N", "F", "K", "NFK", "C", "CK", "BE"])
    names = {"N": "NEEDAFFIX", "F": "FORBIDDENWORD", "K": "KEEPCASE", "C": "COMPOUNDFLAG"}
    names |= {"B": "COMPOUNDBEGIN", "E": "COMPOUNDEND"}
    aff = ["SET UTF-8", "COMPOUNDMIN 2", "COMPOUNDWORDMAX 2", *(f"{names[mark]} {mark}" for mark in marks)]
    aff += [name for name in ("FULLSTRIP", "CHECKCOMPOUNDTRIPLE") if rng.random() < 0.3]
    for kind, flag in zip(("PFX", "PFX", "SFX", "SFX", "SFX"), "pqstu", strict=True):
        aff.append(f"{kind} {flag} {rng.choice('YYN')} 2")
        for _ in range(2):
            strip, follows = text(0, 1), flags("tu", 0.3) * (flag == "s")
            condition = strip or rng.choice([".", ".", "[ab]", "[^a]", "b.", "c"])
            aff.append(f"{kind} {flag} {strip or 0} {text(1, 2)}{'/' * bool(follows)}{follows} {condition}")
    stems = sorted({text(2, 4) for _ in range(8)})
    entries = [f"{stem}/{flags('pqstu', 0.4)}{flags(marks, 0.35)}".rstrip("/") for stem in stems]
    return "\n".join(aff) + "\n", "\n".join([str(len(entries)), *entries]) + "\n"


@pytest.mark.parametrize("seed", range(60))
def test_the_same_words_are_right(tmp_path, seed):
    aff, dic = random_dictionary(random.Random(seed))
    (tmp_path / "random.aff").write_text(aff)
    (tmp_path / "random.dic").write_text(dic)
    command = ["hunspell", "-d", tmp_path / "random", "-G"]
    theirs = subprocess.run(
        command, input="\n".join(WORDS), capture_output=True, encoding="utf-8", check=True
    ).stdout.split()
    assert theirs
    ours = Analyzer.load(tmp_path / "random")
    # Hunspell bars capitals by a word's first reading alone, and we by all of them.
    kept = {entry.partition("/")[0] for entry in dic.split() if "K" in entry}
    known = {word for word in WORDS if word != word.lower() in kept and len(ours.analyze(word.lower())) > 1}
    assert set(filter(ours.spell, WORDS)) - known == set(theirs) - known, aff + dic
