#!/usr/bin/env python3
"""Rebuilds the bundled models, byte for byte, from pinned packages.

Needs cargo, pip, and Debian's apt-get and dpkg-deb. It installs nothing.
"""

import argparse
import hashlib
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import english
import sphinx_lm

HERE = Path(__file__).resolve().parent

POCKETSPHINX = "pocketsphinx==5.1.1"
TRIGRAM = "pocketsphinx/model/en-us/en-us.lm.bin"
TRIGRAM_SHA256 = "db21d0642286677699e6dbc859d2e5395570222361999387ce60f6e1d01995d6"
WAMERICAN = "wamerican=2020.12.07-2"
WORD_LIST = "usr/share/dict/american-english"
WORD_LIST_SHA256 = "9f513f1ceadb6a01c5485b7dbdfd5118dc66cd70b59cae2851292112d4066a32"


def run(*command: str | Path, folder: Path) -> None:
    subprocess.run(command, cwd=folder, check=True, stdout=sys.stderr)


def checked(name: str, contents: bytes, sha256: str) -> bytes:
    if hashlib.sha256(contents).hexdigest() != sha256:
        sys.exit(f"{name} is not the pinned file")
    return contents


def fetch_trigram(work: Path) -> bytes:
    run(
        sys.executable,
        "-m",
        "pip",
        "download",
        "--no-deps",
        "--only-binary=:all:",
        POCKETSPHINX,
        folder=work,
    )
    with zipfile.ZipFile(next(work.glob("pocketsphinx-*.whl"))) as wheel:
        return checked(TRIGRAM, wheel.read(TRIGRAM), TRIGRAM_SHA256)


def fetch_word_list(work: Path) -> list[str]:
    run("apt-get", "download", WAMERICAN, folder=work)
    run("dpkg-deb", "--extract", next(work.glob("wamerican_*.deb")), ".", folder=work)
    return checked(WORD_LIST, (work / WORD_LIST).read_bytes(), WORD_LIST_SHA256).decode().split()


def write_arpa(orders: list[list[sphinx_lm.Ngram]], path: Path) -> None:
    with path.open("w", encoding="utf-8") as out:
        out.write("\\data\\\n")
        out.writelines(f"ngram {order}={len(ngrams)}\n" for order, ngrams in enumerate(orders, 1))
        for order, ngrams in enumerate(orders, 1):
            out.write(f"\n\\{order}-grams:\n")
            for words, log10_prob, log10_backoff in ngrams:
                out.write(f"{log10_prob:.4f}\t{' '.join(words)}\t{log10_backoff:.4f}\n")
        out.write("\n\\end\\\n")


def build_english(work: Path) -> bytes:
    ngrams = sorted(sphinx_lm.read(fetch_trigram(work)), key=lambda ngram: len(ngram.words))
    orders = english.respell(ngrams, fetch_word_list(work))
    arpa, words, blob = work / "en.arpa", work / "en.words", work / "en.tbk"
    write_arpa(orders, arpa)
    words.write_text("".join(f"{ngram.words[0]}\n" for ngram in orders[0]), encoding="utf-8")
    tebak = ["cargo", "run", "--quiet", "--release", "--"]
    options = ["--prose", "--max-size", "2MiB", "--bits", "6"]
    run(*tebak, "compile", arpa, "--keep-words", words, *options, "-o", blob, folder=HERE.parent)
    return blob.read_bytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check", action="store_true", help="compare with the models, and write nothing"
    )
    check = parser.parse_args().check
    with tempfile.TemporaryDirectory() as work:
        blob = build_english(Path(work))
    target = HERE / "en.tbk"
    if not check:
        target.write_bytes(blob)
    elif blob != target.read_bytes():
        sys.exit("models/en.tbk is not what its recipe gives; run models/build.py")


if __name__ == "__main__":
    main()
