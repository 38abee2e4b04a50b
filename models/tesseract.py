"""Reads the word list and the word pairs of Tesseract's legacy language files.

Both are directed acyclic word graphs. They come from the web, with case and punctuation, with `?`
for a digit, and without counts.
"""

import struct
from array import array

ALPHABET, WORDS, PAIRS = 1, 7, 14
# The flags of an edge.
LAST_OF_NODE, ENDS_WORD = 1, 4
FLAG_BITS = 3


def part(data: bytes, number: int) -> bytes:
    """From its start to the end of the file; empty if there is no such part."""
    (count,) = struct.unpack_from("<i", data)
    start = struct.unpack_from(f"<{count}q", data, 4)[number] if number < count else -1
    return data[start:] if start >= 0 else b""


def alphabet(data: bytes) -> list[str]:
    count, _, rest = part(data, ALPHABET).partition(b"\n")
    lines = rest.split(b"\n", int(count))[1 : int(count)]
    return [" ", *(line.split(b" ")[0].decode() for line in lines)]


def texts(data: bytes, number: int) -> list[str]:
    """All that the graph in that part spells."""
    graph, letters = part(data, number), alphabet(data)
    if not graph:
        return []
    _, size, count = struct.unpack_from("<hii", graph)
    edges, letter_bits = array("Q", graph[10 : 10 + 8 * count]), size.bit_length()
    found, stack = [], [("", 0)]
    while stack:
        prefix, at = stack.pop()
        while True:
            rest, letter = divmod(edges[at], 1 << letter_bits)
            text, child = prefix + letters[letter], rest >> FLAG_BITS
            if rest & ENDS_WORD:
                found.append(text)
            if child:
                stack.append((text, child))
            if rest & LAST_OF_NODE:
                break
            at += 1
    return sorted(found)
