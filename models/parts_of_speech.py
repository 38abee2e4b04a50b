"""The recipe of `id-pos`."""

from pathlib import Path

import indonesian
import workshop

# About one sentence in this many is kept out of the tagger, to measure it.
HELD_OUT = 20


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


def build(work: Path) -> bytes:
    train, held_out, blob = work / "train", work / "held-out", work / "id-pos.tbk"
    for path, part in zip([train, held_out], hold_out(indonesian.tagged_sentences()), strict=True):
        path.write_text("".join(part), encoding="utf-8")
    options = ["--clitics", "nya,ku,mu,lah,kah,pun", "--min-count", "4", "--xpos"]
    workshop.tebak("tagger", "train", train, *options, "-o", blob)
    workshop.tebak("eval", "-m", blob, held_out)
    return blob.read_bytes()
