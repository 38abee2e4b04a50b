"""How a language's words are written, and how their spellings in different sources are matched."""

import re
import unicodedata

# Sources differ in these. The first of each pair is replaced by the second.
VARIANTS = {"fa": ("يىك", "ییک"), "ro": ("şţŞŢ", "șțȘȚ")}
# Vowel marks and the lengthening stroke of Arabic, and the points of Hebrew.
UNWRITTEN = [*range(0x64B, 0x653), 0x640, *range(0x591, 0x5BE), *range(0x5BF, 0x5C8)]
STRETCHED = re.compile(r"(.)\1\1")


class Orthography:
    def __init__(self, tag: str, letters: str) -> None:
        self.tag = tag
        self.word = re.compile(f"[{letters}]+(?:['-][{letters}]+)*")
        self.tokens = re.compile(f"[\\w{letters}]+(?:['-][\\w{letters}]+)*")
        old, new = VARIANTS.get(tag, ("", ""))
        self.variants: dict[int, int | None] = dict.fromkeys(UNWRITTEN)
        self.variants |= str.maketrans(old + "\u2019\u02bc", new + "''")

    def tidy(self, text: str) -> str:
        return unicodedata.normalize("NFC", text).translate(self.variants)

    def small(self, word: str) -> str:
        if self.tag == "tr":
            word = word.replace("I", "\u0131").replace("İ", "i")
        return word.lower()

    def capitalised(self, word: str) -> str:
        if self.tag == "tr" and word.startswith("i"):
            return "İ" + word[1:]
        initials = 2 if self.tag == "nl" and word.startswith("ij") else 1
        return word[:initials].upper() + word[initials:]

    def key(self, word: str) -> str:
        """As wordfreq spells it: in small letters, with `ss` for `ß` and no final sigma."""
        return self.small(word).casefold()

    def is_word(self, small: str) -> bool:
        # Only a compound of German or Dutch has one letter three times.
        may_treble = self.tag in {"de", "nl"} and len(small) > 9
        return bool(self.word.fullmatch(small)) and (may_treble or not STRETCHED.search(small))


def plain(word: str) -> str:
    """Without its accents."""
    letters = unicodedata.normalize("NFD", word.replace("ł", "l").replace("\u0131", "i"))
    return "".join(letter for letter in letters if unicodedata.category(letter) != "Mn")
