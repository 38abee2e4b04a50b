"""Writes a back-off model as an ARPA file."""

from pathlib import Path
from typing import NamedTuple


class Ngram(NamedTuple):
    words: tuple[str, ...]
    log10_prob: float
    log10_backoff: float


def write(orders: list[list[Ngram]], path: Path) -> Path:
    orders = [ngrams for ngrams in orders if ngrams]
    with path.open("w", encoding="utf-8") as out:
        out.write("\\data\\\n")
        out.writelines(f"ngram {order}={len(ngrams)}\n" for order, ngrams in enumerate(orders, 1))
        for order, ngrams in enumerate(orders, 1):
            out.write(f"\n\\{order}-grams:\n")
            for words, log10_prob, log10_backoff in ngrams:
                out.write(f"{log10_prob:.4f}\t{' '.join(words)}\t{log10_backoff:.4f}\n")
        out.write("\n\\end\\\n")
    return path


def read(path: Path) -> list[list[Ngram]]:
    """Of a file that `tebak export` wrote."""
    orders: list[list[Ngram]] = []
    with path.open(encoding="utf-8") as lines:
        for line in lines:
            log10_prob, *fields = line.rstrip("\n").split("\t")
            if log10_prob.endswith("-grams:"):
                orders.append([])
            elif fields:
                log10_backoff = float(fields[1]) if fields[1:] else 0
                orders[-1].append(
                    Ngram(tuple(fields[0].split(" ")), float(log10_prob), log10_backoff)
                )
    return orders
