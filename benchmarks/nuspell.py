"""Nuspell as a peer, through a small program that is compiled on the spot (Debian: libnuspell-dev)."""

import subprocess
import tempfile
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


def spelling_seconds(aff: Path, words: list[str]) -> float:
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "spell")
        compile = ["g++", "-O2", "-std=c++17", "-x", "c++", "-", "-o", str(program), "-lnuspell", "-licuuc"]
        subprocess.run(compile, input=_SOURCE.encode(), check=True)
        return float(subprocess.check_output([program, aff], input="\n".join(words).encode()).split()[0])
