"""Which words a model has, how likely each is, and how it is spelt.

Sources are matched by `Orthography.key`. A word's spelling and capitals are settled last.
"""

import re
from collections import Counter, defaultdict

from orthography import Orthography, plain
from web import Web

Frequencies = dict[str, float]

# A word that is this much rarer than the same with more accents is that one, typed in haste. Short ones
# are often words of their own.
HASTY_SHORT, HASTY_LONG, LONG_WORD = 0.03, 0.15, 6
# A rare word that is one slip from another, and this much rarer, is that slip.
SLIP, RARE = 0.002, 1e-6
# The least share of a word's uses for which a second spelling, or a second casing, is kept.
LEAST_SPELLING, LEAST_SMALL, LEAST_CAPITALISED, LEAST_NOUN = 0.3, 0.15, 0.7, 0.3
# One use in the model-written text counts as this many on the web.
OWN_USE = 20
LONGEST_ACRONYM, SHORTEST_HEAD = 5, 4
# The endings of German's verbs; and the shapes of its adjectives, participles and infinitives with `zu`.
GERMAN_ENDING = re.compile("(?:e?ten?|e?s?t|en?)$")
GERMAN_SMALL = re.compile(
    "...(?:isch|lich|ig|bar|sam|haft|los|voll|frei|end|iert)(?:e[mnrs]?)?$"
    "|^(?:ab|an|auf|aus|ein|her|hin|mit|nach|um|vor|weg|zu|zurück)(?:ge|zu).{2,}(?:t|en)(?:e[mnrs]?)?$"
)
# The most that a word has its capital if it may well be a small one, in German and elsewhere.
MOST_AS_NOUN, MOST_IF_PLAIN = 0.8, 0.7


def normalised(frequencies: Frequencies) -> Frequencies:
    total = sum(frequencies.values())
    return {key: own / total for key, own in frequencies.items()}


def by_key(frequencies: Frequencies, orthography: Orthography) -> Frequencies:
    keyed: Frequencies = defaultdict(float)
    for word, own in normalised(frequencies).items():
        keyed[orthography.key(orthography.tidy(word)).removesuffix("'")] += own
    return dict(keyed)


def without_slips(frequencies: Frequencies, trusted: set[str]) -> Frequencies:
    """Less the words that lack their accents, and those that double, drop or swap a letter of a common one.

    Other slips are let be, and so is any at a word's end: in many languages they are its other forms.
    """
    accented: Frequencies = defaultdict(float)
    near: Frequencies = defaultdict(float)
    for word, own in frequencies.items():
        if not word.isascii() and (bare := plain(word)) != word:
            accented[bare] = max(accented[bare], own)
        if own * SLIP > RARE / 100 and len(word) >= LONG_WORD:
            for at in range(1, len(word) - 2):
                start, letter, rest = word[:at], word[at], word[at + 1 :]
                for slip in (rest, letter + letter + rest, rest[0] + letter + rest[1:]):
                    near[start + slip] = max(near[start + slip], own)

    def is_slip(word: str, own: float) -> bool:
        hasty = HASTY_LONG if len(word) >= LONG_WORD else HASTY_SHORT
        return own < hasty * accented.get(word, 0) or own < min(RARE, SLIP * near.get(word, 0))

    return {
        word: own for word, own in frequencies.items() if word in trusted or not is_slip(word, own)
    }


class Speller:
    """Gives each key its ways of being written, with the share of each."""

    def __init__(self, orthography: Orthography, web: Web, text: str, spelt: Frequencies) -> None:
        """`text` is trusted, and `spelt` has counts of words in small letters."""
        self.orthography, self.web = orthography, web
        self.keys = set(spelt)
        self.uses: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.spellings: defaultdict[str, Frequencies] = defaultdict(dict)
        for word, count in spelt.items():
            small = orthography.tidy(word)
            own = self.spellings[orthography.key(small)]
            own[small] = own.get(small, 0) + count
        for line in text.splitlines():
            for token in orthography.tokens.finditer(line):
                # Only after a word or a comma does a capital say something.
                before = line[: token.start()].rstrip()[-1:]
                if before.isalpha() or before == ",":
                    self.uses[orthography.key(token[0])][token[0]] += OWN_USE

    def forms(self, key: str, may_be_name: bool) -> Frequencies:
        uses = self.uses.get(key, Counter()) + self.web.within.get(key, Counter())
        return {
            form: share * case_share
            for small, share in self.small_forms(key, uses).items()
            for form, case_share in self.casings(small, uses, may_be_name).items()
        }

    def small_forms(self, key: str, uses: Counter[str]) -> Frequencies:
        """Only `ss` and the sigma can be spelt in another way."""
        if "ss" not in key:
            return {key[:-1] + "ς" if key.endswith("σ") else key: 1}
        counts: Frequencies = defaultdict(float)
        for form, count in uses.items():
            counts[self.orthography.small(form)] += count
        listed = {
            self.orthography.small(form): 1.0 for form in sorted(self.web.listed.get(key, ()))
        }
        shares = normalised(self.spellings.get(key) or counts or listed or {key: 1})
        least = min(LEAST_SPELLING, max(shares.values()))
        return normalised({small: own for small, own in shares.items() if own >= least})

    def casings(self, small: str, uses: Counter[str], may_be_name: bool) -> Frequencies:
        orthography, capitalised = self.orthography, self.orthography.capitalised(small)

        def counts(form: str) -> bool:
            if form in (small, capitalised):
                return True
            # Other capitals are mostly shouting, or play.
            is_acronym = len(small) <= LONGEST_ACRONYM and not uses[small] + uses[capitalised]
            is_right = is_acronym if form.isupper() else may_be_name
            return is_right and uses[form] > 1 and orthography.small(form) == small

        own = Counter({form: n for form, n in uses.items() if counts(form)})
        others = Counter({form: n for form, n in own.items() if form != small})
        if orthography.tag == "de" and set(others) <= {capitalised}:
            share = self.share_as_noun(small, own)
            return self.shared(small, capitalised, share if share >= LEAST_NOUN else 0)
        if not own:
            listed = self.web.listed.get(orthography.key(small), set())
            return {
                capitalised
                if may_be_name and listed & {small, capitalised} == {capitalised}
                else small: 1
            }
        share = others.total() / own.total()
        if share < LEAST_CAPITALISED or (own.total() == 1 and not may_be_name):
            return {small: 1}
        # Links and menus give many a plain word its capital, which a space must not then insist on.
        is_plain = not may_be_name and small in self.web.listed.get(orthography.key(small), ())
        return self.shared(
            small, others.most_common(1)[0][0], min(share, MOST_IF_PLAIN if is_plain else 1)
        )

    @staticmethod
    def shared(small: str, other: str, share: float) -> Frequencies:
        if share == 0 or 1 - share < LEAST_SMALL:
            return {other if share else small: 1}
        return {small: 1 - share, other: share}

    def share_as_noun(self, small: str, uses: Counter[str]) -> float:
        """For German. The web has many verbs and adjectives only as nouns, as `beim Duschen` has."""
        key = self.orthography.key(small)
        stem = GERMAN_ENDING.sub("", key)
        is_verb = stem != key and any(
            {stem + "t", stem + past} <= self.keys for past in ("te", "ete", "end")
        )
        may_be_small = is_verb or GERMAN_SMALL.search(key) is not None
        if uses:
            return min(1 - uses[small] / uses.total(), MOST_AS_NOUN if may_be_small else 1)
        listed = self.web.listed.get(key, set())
        if may_be_small or small in listed:
            return 0
        # A compound is cased as its last part is.
        for start in range(3, len(key) - SHORTEST_HEAD + 1):
            if head := self.web.within.get(key[start:]):
                return float(head.most_common(1)[0][0][0].isupper())
        return float(bool(listed))
