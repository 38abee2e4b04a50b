"""A bigram model from the frequencies of words, and from pairs that have no counts.

With `u` for a word's frequency, `a` for that on the web, and `n` for the ways that a pair is written:

    P(y | x) = BY_ITSELF * u(y) + threshold * n^WAYS_POWER / a(x) * (u(y) / a(y))^REGISTER_POWER

A pair is listed if it reached some frequency, so its second word is likelier the rarer its first is. A
common pair reaches it with many marks and capitals round it. The last factor favours the words that people use more in talk than on the web.
"""

import math
from collections import Counter, defaultdict

from arpa import Ngram
from orthography import Orthography
from vocabulary import Frequencies
from web import Web

BY_ITSELF, WAYS_POWER, REGISTER_POWER = 0.5, 2.5, 0.7
# A word's successors take at most this share, or else this much of what their frequencies leave.
MOST_LISTED, MOST_OF_REST = 0.75, 0.3
# The share of sentences that open as the model-written ones do.
AS_OPENER = 0.5
# What is set aside for marks and the end of a sentence, and for unknown words.
END, UNKNOWN = 0.05, 0.005


def model(
    forms: dict[str, Frequencies],
    web: Web,
    orthography: Orthography,
    threshold: float,
    sentences: list[str],
) -> list[list[Ngram]]:
    """`forms` has, for each key, the frequency of each way to write it. Only `sentences` say how one opens."""
    scale = (1 - END - UNKNOWN) / sum(sum(own.values()) for own in forms.values())
    unigrams = {form: scale * own for ways in forms.values() for form, own in ways.items()}

    ways: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for first, second in web.pairs:
        # A first word may have its capital from the sentence. A second one is in a heading or a menu.
        first = first if first in unigrams or first.isupper() else orthography.small(first)
        if first in unigrams and second in unigrams:
            ways[first][second] += 1

    def on_web(form: str) -> float:
        return web.frequencies[orthography.key(form)]

    backoffs: dict[str, float] = {}
    bigrams = []
    for first, seconds in ways.items():
        step = threshold / on_web(first)
        probs = {
            second: BY_ITSELF * unigrams[second]
            + step * n**WAYS_POWER * (unigrams[second] / on_web(second)) ** REGISTER_POWER
            for second, n in seconds.items()
        }
        lower, total = sum(unigrams[second] for second in seconds), sum(probs.values())
        listed = min(total, max(MOST_LISTED, lower + MOST_OF_REST * (1 - lower)))
        backoffs[first] = math.log10((1 - listed) / (1 - lower))
        bigrams += [
            Ngram((first, second), math.log10(prob * listed / total), 0)
            for second, prob in probs.items()
        ]
    firsts = (orthography.tokens.search(line) for line in sentences)
    openers = Counter(first[0] for first in firsts if first and first[0] in unigrams)
    bigrams += [
        Ngram(
            ("<s>", word),
            math.log10(AS_OPENER * n / openers.total() + (1 - AS_OPENER) * unigrams[word]),
            0,
        )
        for word, n in openers.items()
    ]
    # With its marks it splits text as the models that it is mixed with do.
    unigrams |= {"</s>": END / 3, ".": END / 3, ",": END / 3, "<unk>": UNKNOWN}
    words = [
        Ngram((word,), math.log10(own), backoffs.get(word, 0)) for word, own in unigrams.items()
    ]
    return [[Ngram(("<s>",), -99, math.log10(1 - AS_OPENER)), *words], bigrams]
