"""What Tesseract's words and pairs say of a language: how words are written, and what follows each."""

import functools
from collections import Counter, defaultdict

import tesseract
from orthography import Orthography

MARKS = ".,:;!?\"'()[]«»„“”‘’…*-–—¿¡،؟"
# A word's frequency goes with this power of the number of pairs that it is in.
FREQUENCY_POWER = 1.1


class Web:
    def __init__(self, data: bytes, orthography: Orthography) -> None:
        # These two are stored in the order in which they stand on a page, from the left.
        step = -1 if orthography.tag in {"fa", "he"} else 1

        @functools.cache
        def read(token: str) -> tuple[str, str]:
            """The word within its marks, and its key, which is empty if it is no word."""
            word = orthography.tidy(token.strip(MARKS))
            return word, orthography.key(word) * orthography.is_word(orthography.small(word))

        # For each key, the ways in which it is written anywhere, and how often each follows a small word.
        self.listed: defaultdict[str, set[str]] = defaultdict(set)
        self.within: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for token in tesseract.texts(data, tesseract.WORDS):
            word, key = read(token[::step])
            if key:
                self.listed[key].add(word)

        # Words with nothing between them, once for each way of marking them.
        self.pairs: list[tuple[str, str]] = []
        self.degrees: Counter[str] = Counter()
        for pair in tesseract.texts(data, tesseract.PAIRS):
            left, _, right = pair[::step].partition(" ")
            (first, first_key), (second, second_key) = read(left), read(right)
            self.degrees.update(key for key in (first_key, second_key) if key)
            if first_key and second_key and left[-1] not in MARKS and right[0] not in MARKS:
                self.pairs.append((first, second))
                if first == orthography.small(first):
                    self.within[second_key][second] += 1

        total = sum(degree**FREQUENCY_POWER for degree in self.degrees.values())
        self.frequencies: dict[str, float] = {
            key: own**FREQUENCY_POWER / total for key, own in self.degrees.items()
        }
