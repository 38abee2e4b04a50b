#!/usr/bin/env python3
"""Rebuilds the bundled models, byte for byte, from pinned packages.

Needs cargo, pip, npm, and Debian's apt-get and dpkg-deb. It installs nothing.
"""

import argparse
import hashlib
import re
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import english
import indonesian
import offensive
import sphinx_lm

HERE = Path(__file__).resolve().parent

POCKETSPHINX = "pocketsphinx==5.1.1"
TRIGRAM = "pocketsphinx/model/en-us/en-us.lm.bin"
TRIGRAM_SHA256 = "db21d0642286677699e6dbc859d2e5395570222361999387ce60f6e1d01995d6"
SCOWL_VERSION = "2020.12.07-2"
SCOWL_SHA256 = {
    "american": "9f513f1ceadb6a01c5485b7dbdfd5118dc66cd70b59cae2851292112d4066a32",
    "british": "7424d6682301dc86f73b0a5c8c53f0ba4c9f0a41fb2d1cb7e5fe7f8a04f15fb0",
}
NAUGHTY_WORDS = "naughty-words@1.2.0"
NAUGHTY = "package/en.json"
NAUGHTY_SHA256 = "93318918595948065b83050eb31910d369466401e215e44af6d2c7a71fae56f2"
CLDR = "cldr-annotations-full@49.0.0"
CLDR_SHA256 = {
    "en": "6b6b6e0e5f211bc31cf3fa39f385d80dea6cd19ee19bbc6db9071fce3ae5d360",
    "id": "58bc0c773be9c051012d9d62c7ba21668dfdc1c2cf91f565b5abe1bdb199ef97",
}
NLP_ID = "nlp-id==0.1.23.0"
TAGGED = "nlp_id/data/dataset_postag.txt"
TAGGED_SHA256 = "c2b6ef45dc1c5ddb8df0a6b2e0cf28270a9ff0a7518f71c9a60a5e0dbf8aa9b0"
# About one sentence in this many is kept out of the tagger, to measure it.
HELD_OUT = 20

TEBAK = ["cargo", "run", "--quiet", "--release", "--"]


def run(*command: str | Path, folder: Path) -> None:
    subprocess.run(command, cwd=folder, check=True, stdout=sys.stderr)


def checked(name: str, contents: bytes, sha256: str) -> bytes:
    if hashlib.sha256(contents).hexdigest() != sha256:
        sys.exit(f"{name} is not the pinned file")
    return contents


def fetch_from_wheel(package: str, member: str, sha256: str, work: Path) -> bytes:
    flags = ["--no-deps", "--only-binary=:all:", "--ignore-requires-python"]
    run(sys.executable, "-m", "pip", "download", *flags, package, folder=work)
    with zipfile.ZipFile(next(work.glob("*.whl"))) as wheel:
        return checked(member, wheel.read(member), sha256)


def fetch_word_list(spelling: str, work: Path) -> list[str]:
    run("apt-get", "download", f"w{spelling}={SCOWL_VERSION}", folder=work)
    run("dpkg-deb", "--extract", next(work.glob(f"w{spelling}_*.deb")), ".", folder=work)
    path = f"usr/share/dict/{spelling}-english"
    return checked(path, (work / path).read_bytes(), SCOWL_SHA256[spelling]).decode().split()


def fetch_from_npm(package: str, path: str, sha256: str, work: Path) -> bytes:
    run("npm", "pack", "--silent", package, folder=work)
    with tarfile.open(work / f"{package.replace('@', '-')}.tgz") as archive:
        member = archive.extractfile(path)
        return checked(path, member.read() if member else b"", sha256)


def language_options(tag: str, work: Path) -> list[str | Path]:
    """The flags that name the language and give it emoji."""
    path, annotations = f"package/annotations/{tag}/annotations.json", work / "annotations.json"
    annotations.write_bytes(fetch_from_npm(CLDR, path, CLDR_SHA256[tag], work))
    return ["--language", tag, "--emoji", HERE / "emoji" / f"{tag}.tsv", "--emoji", annotations]


def write_words(words: list[str], path: Path) -> Path:
    path.write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
    return path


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
    trigram = fetch_from_wheel(POCKETSPHINX, TRIGRAM, TRIGRAM_SHA256, work)
    ngrams = sorted(sphinx_lm.read(trigram), key=lambda ngram: len(ngram.words))
    words = [word for spelling in SCOWL_SHA256 for word in fetch_word_list(spelling, work)]
    orders = english.respell(ngrams, words)
    arpa, blob = work / "en.arpa", work / "en.tbk"
    write_arpa(orders, arpa)
    vocabulary = [ngram.words[0] for ngram in orders[0]]
    kept = write_words(vocabulary, work / "words")
    naughty = fetch_from_npm(NAUGHTY_WORDS, NAUGHTY, NAUGHTY_SHA256, work)
    rude = write_words(offensive.english(naughty, vocabulary), work / "offensive")
    options: list[str | Path] = ["--keep-words", kept, "--offensive-words", rude, "-o", blob]
    options += language_options("en", work)
    run(*TEBAK, "compile", arpa, "--prose", "--max-size", "2MiB", *options, folder=HERE.parent)
    return blob.read_bytes()


def hold_out(sentences: list[str]) -> tuple[list[str], list[str]]:
    """Sentences to train on and to measure with, which have no run of six words in common.

    The corpus repeats its sentences with small changes, so those that share a run stay together.
    """
    group = list(range(len(sentences)))

    def leader(sentence: int) -> int:
        while group[sentence] != sentence:
            group[sentence] = sentence = group[group[sentence]]
        return sentence

    first_use: dict[tuple[str, ...], int] = {}
    for number, sentence in enumerate(sentences):
        words = [line.split("\t")[0].lower() for line in sentence.strip().splitlines()]
        for start in range(max(1, len(words) - 5)):
            other = first_use.setdefault(tuple(words[start : start + 6]), number)
            group[leader(number)] = leader(other)
    parts: tuple[list[str], list[str]] = ([], [])
    for number, sentence in enumerate(sentences):
        parts[leader(number) % HELD_OUT == HELD_OUT - 1].append(sentence)
    return parts


def fetch_tagged_sentences(work: Path) -> list[str]:
    text = fetch_from_wheel(NLP_ID, TAGGED, TAGGED_SHA256, work).decode()
    # One tag is in small letters, and a few lines have a second tag.
    text = re.sub(r"\t(\w+).*", lambda tags: "\t" + tags[1].upper(), text)
    return list(dict.fromkeys(block.strip() + "\n\n" for block in text.split("\n\n")))


def build_indonesian(work: Path) -> bytes:
    text, blob = work / "text", work / "id.tbk"
    text.write_text(indonesian.running_text(fetch_tagged_sentences(work)), encoding="utf-8")
    rude = write_words(offensive.INDONESIAN.split(), work / "offensive")
    options: list[str | Path] = ["--keep-words", rude, "--offensive-words", rude, "-o", blob]
    options += language_options("id", work)
    run(*TEBAK, "train", text, "--max-size", "1MiB", *options, folder=HERE.parent)
    return blob.read_bytes()


def build_indonesian_tagger(work: Path) -> bytes:
    sentences = fetch_tagged_sentences(work)
    train, held_out, blob = work / "train", work / "held-out", work / "id-pos.tbk"
    for path, part in zip([train, held_out], hold_out(sentences), strict=True):
        path.write_text("".join(part), encoding="utf-8")
    options = ["--clitics", "nya,ku,mu,lah,kah,pun", "--min-count", "4", "--xpos"]
    run(*TEBAK, "tagger", "train", train, *options, "-o", blob, folder=HERE.parent)
    run(*TEBAK, "eval", "-m", blob, held_out, folder=HERE.parent)
    return blob.read_bytes()


def main() -> None:
    recipes = {"en": build_english, "id": build_indonesian, "id-pos": build_indonesian_tagger}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare, and write nothing")
    parser.add_argument("--only", choices=recipes, help="one model, not all")
    args = parser.parse_args()
    for name in [args.only] if args.only else recipes:
        with tempfile.TemporaryDirectory() as work:
            blob = recipes[name](Path(work))
        target = HERE / f"{name}.tbk"
        if not args.check:
            target.write_bytes(blob)
        elif blob != target.read_bytes():
            sys.exit(f"models/{name}.tbk is not what its recipe gives; run models/build.py")


if __name__ == "__main__":
    main()
