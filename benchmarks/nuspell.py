"""Nuspell as a peer, through a small program that is compiled on the spot (Debian: libnuspell-dev)."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path

_SOURCE = """
#include <ctime>
#include <iostream>
#include <nuspell/dictionary.hxx>

int main(int, char** arguments) {
    nuspell::Dictionary dictionary;
    dictionary.load_aff_dic(std::filesystem::path(arguments[1]));
    std::vector<std::string> words;
    for (std::string line; std::getline(std::cin, line);) words.push_back(line);
    long accepted = 0;
    std::clock_t start = std::clock();
    for (const auto& word : words) accepted += dictionary.spell(word);
    std::cout << double(std::clock() - start) / CLOCKS_PER_SEC << ' ' << accepted;
}
"""


@cache
def _compiled() -> tempfile.TemporaryDirectory[str]:
    folder = tempfile.TemporaryDirectory()
    compile = ["g++", "-O2", "-std=c++17", "-x", "c++", "-", "-o", f"{folder.name}/spell", "-lnuspell", "-licuuc"]
    subprocess.run(compile, input=_SOURCE.encode(), check=True)
    return folder


def spelling_seconds(aff: Path, words: list[str]) -> float:
    program = Path(_compiled().name, "spell")
    return float(subprocess.check_output([program, aff], input="\n".join(words).encode()).split()[0])
