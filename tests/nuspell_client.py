"""Nuspell's library. Its own command cuts words at signs, and suggests for every wrong one."""

import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

SOURCE = """
#include <iostream>
#include <nuspell/dictionary.hxx>

int main(int, char** arguments) {
    nuspell::Dictionary dictionary;
    dictionary.load_aff_dic(arguments[1]);
    for (std::string word; std::getline(std::cin, word);)
        if (dictionary.spell(word)) std::cout << word << '\\n';
}
"""
_folder = TemporaryDirectory()


@cache
def _program():
    program = Path(_folder.name, "accepted")
    command = ["g++", "-std=c++17", "-x", "c++", "-", "-lnuspell", "-licuuc", "-o", program]
    subprocess.run(command, input=SOURCE.encode(), check=True)
    return program


def accepted_by_nuspell(files, words):
    aff = Path(_folder.name, "words.aff")
    aff.write_bytes(files.aff)
    aff.with_suffix(".dic").write_bytes(files.dic)
    text = "\n".join(words).encode()
    done = subprocess.run([_program(), aff], input=text, stdout=subprocess.PIPE, check=True)
    return done.stdout.decode().splitlines()
