"""Times Tebak beside python-crfsuite, on the files that `run` leaves in the working folder.

Tebak starts from the words' text. CRFsuite starts from features that were built beforehand: as lists
of strings, and as its own ItemSequence, which leaves it the least to do.
"""

import ctypes
import itertools
import statistics
import time
from collections.abc import Callable
from pathlib import Path

import pycrfsuite  # type: ignore[import-not-found, import-untyped, unused-ignore]

ROUNDS = 11

Sentence = list[tuple[str, str]]
Job = Callable[[], object]


def read(name: str) -> list[Sentence]:
    blocks = (block.splitlines() for block in Path(name).read_text(encoding="utf-8").split("\n\n"))
    return [
        [(line.split("\t")[0], line.split("\t")[1]) for line in block] for block in blocks if block
    ]


def features(sentence: Sentence) -> list[list[str]]:
    """The word, its shape, its affixes of 1 to 4 letters, and two words on each side."""
    padded = ["", "", *(word.lower() for word, _ in sentence), "", ""]
    rows = []
    for at, (word, _) in enumerate(sentence):
        kinds = (
            "A" if c.isupper() else "a" if c.isalpha() else "0" if c.isdigit() else c for c in word
        )
        row = ["shape=" + "".join(kind for kind, _ in itertools.groupby(kinds))]
        row += [f"word{offset}={padded[at + offset]}" for offset in range(5)]
        for size in range(1, 5):
            row += [f"prefix{size}={word[:size].lower()}", f"suffix{size}={word[-size:].lower()}"]
        rows.append(row)
    return rows


class Tebak:
    def __init__(self, sentences: list[Sentence]) -> None:
        self.library = ctypes.CDLL("./tag_all.so")
        self.blob, self.tagger = Path("tagger.tbk").read_bytes(), (ctypes.c_size_t * 160)()
        self.library.tebak_tagger_open(self.tagger, self.blob, ctypes.c_size_t(len(self.blob)))
        words = [word.encode() for sentence in sentences for word, _ in sentence]
        spans = zip(itertools.accumulate(map(len, words), initial=0), map(len, words), strict=False)
        self.text = b"".join(words)
        self.spans = (ctypes.c_size_t * (2 * len(words)))(*itertools.chain(*spans))
        self.lengths = (ctypes.c_size_t * len(sentences))(*map(len, sentences))
        self.out = (ctypes.c_uint32 * (2 * len(words)))()

    def run(self) -> None:
        text = (self.text, ctypes.c_size_t(len(self.text)))
        lengths = (self.lengths, ctypes.c_size_t(len(self.lengths)))
        if status := self.library.tag_all(self.tagger, *text, self.spans, *lengths, self.out):
            raise RuntimeError(f"tagging gave the status {status}")

    def name(self, tag: int) -> str:
        name, length = ctypes.create_string_buffer(256), ctypes.c_size_t()
        self.library.tebak_tagger_tag_name(
            self.tagger, tag, name, ctypes.c_size_t(256), ctypes.byref(length)
        )
        return name.value.decode()


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def main() -> None:
    trainer = pycrfsuite.Trainer(params={"c1": 0.1, "c2": 0.1, "max_iterations": 50}, verbose=False)
    for sentence in read("train"):
        trainer.append(features(sentence), [tag for _, tag in sentence])
    print(f"CRFsuite trains in {seconds(lambda: trainer.train('tagger.crf')):.0f} s")
    crf = pycrfsuite.Tagger()
    crf.open("tagger.crf")

    test = read("test")
    right = [tag for sentence in test for _, tag in sentence]
    tebak, lists = Tebak(test), [features(sentence) for sentence in test]
    items = [pycrfsuite.ItemSequence(rows) for rows in lists]
    jobs: list[Job] = [
        tebak.run,
        lambda: list(map(crf.tag, lists)),
        lambda: list(map(crf.tag, items)),
    ]
    # Each timed pass follows an untimed one, so that no job pays for another's use of the caches.
    rounds = [[(job(), seconds(job))[1] for job in jobs] for _ in range(ROUNDS)]
    times = [statistics.median(column) for column in zip(*rounds, strict=True)]

    ours, theirs = (
        list(map(tebak.name, tebak.out[::2])),
        list(itertools.chain(*map(crf.tag, items))),
    )
    rows = [
        ("Tebak", "tagger.tbk", ours),
        ("CRFsuite, lists", "tagger.crf", theirs),
        ("CRFsuite, ItemSequence", "tagger.crf", theirs),
    ]
    print(f"{'':<23}{'bytes':>10}{'accuracy':>10}{'tokens a second':>17}{'times Tebak takes':>19}")
    for (name, file, tags), took in zip(rows, times, strict=True):
        accuracy = statistics.fmean(a == b for a, b in zip(tags, right, strict=True))
        size = Path(file).stat().st_size
        print(
            f"{name:<23}{size:>10}{accuracy:>10.2%}{len(right) / took:>17,.0f}{took / times[0]:>19.1f}"
        )


if __name__ == "__main__":
    main()
