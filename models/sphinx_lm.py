"""Reads CMU Sphinx's binary trigram format.

The file is a reverse trie: a word's children are the words that come before it. Sphinx's own
converter aborts on the English model, whose header claims six bigrams more than it holds, so the
counts here come from the child offsets.
"""

import math
import struct
from collections.abc import Iterator

from arpa import Ngram

MAGIC = b"Trie Language Model\x03"
HEADER_LEN = 36
CODE_BITS = 16
# Sphinx's logarithms are to the base 1.0001.
TO_LOG10 = math.log10(1.0001)


class Records:
    """Bit-packed records, followed by one sentinel record and 8 bytes of padding."""

    def __init__(self, data: bytes, start: int, count: int, widths: list[int]) -> None:
        self.data, self.start, self.widths = data, start, widths
        self.bits = sum(widths)
        self.end = start + ((count + 1) * self.bits + 7) // 8 + 8

    def __getitem__(self, index: int) -> list[int]:
        byte, bit = divmod(index * self.bits, 8)
        record = (
            int.from_bytes(self.data[self.start + byte : self.start + byte + 16], "little") >> bit
        )
        fields = []
        for width in self.widths:
            fields.append(record & ((1 << width) - 1))
            record >>= width
        return fields


def read(data: bytes) -> Iterator[Ngram]:
    """Every n-gram, each after its suffix."""
    if not data.startswith(MAGIC):
        raise ValueError("not a Sphinx trigram model")
    word_count, bigram_count, trigram_count = struct.unpack_from("<3I", data, len(MAGIC))
    codes = 1 << CODE_BITS
    values = [value * TO_LOG10 for value in struct.unpack_from(f"<{3 * codes}f", data, HEADER_LEN)]
    bigram_probs, bigram_backoffs, trigram_probs = (
        values[start : start + codes] for start in range(0, 3 * codes, codes)
    )

    start = HEADER_LEN + 4 * len(values)
    end = start + 12 * (word_count + 1)
    unigrams = list(struct.iter_unpack("<ffI", data[start:end]))
    word_bits = word_count.bit_length()
    bigram_widths = [word_bits, CODE_BITS, CODE_BITS, trigram_count.bit_length()]
    bigrams = Records(data, end, bigram_count, bigram_widths)
    trigrams = Records(data, bigrams.end, trigram_count, [word_bits, CODE_BITS])
    words = data[trigrams.end + 4 :].decode().split("\0")[:-1]

    for index, last in enumerate(words):
        prob, backoff, first_bigram = unigrams[index]
        yield Ngram((last,), prob * TO_LOG10, backoff * TO_LOG10)
        for bigram in range(first_bigram, unigrams[index + 1][2]):
            middle, backoff, prob, first_trigram = bigrams[bigram]
            yield Ngram((words[middle], last), bigram_probs[prob], bigram_backoffs[backoff])
            for trigram in range(first_trigram, bigrams[bigram + 1][3]):
                first, prob = trigrams[trigram]
                yield Ngram((words[first], words[middle], last), trigram_probs[prob], 0.0)
