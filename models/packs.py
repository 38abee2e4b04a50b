"""The recipe of the language packs, for a row of `languages.tsv`.

Word frequencies and Tesseract's pairs make a bigram model, which is mixed with a trigram model of a few
hundred model-written sentences.
"""

import csv
from pathlib import Path
from typing import NamedTuple

import bigrams
import sources
import workshop
from orthography import Orthography
from vocabulary import Frequencies, Speller, by_key, without_slips
from web import Web

SIZE = "1MiB"
OWN_WEIGHT = 0.25
SUBTITLES_WEIGHT = 0.6
# Subtitles count for no more than this many times wordfreq, or names and misread letters would lead.
MOST_BY_SUBTITLES = 12
PAIR_THRESHOLD = 5e-6
# A word that is rarer than this in wordfreq needs a second source.
SURE = 2e-7
# What a word gets that only the web's list has, where wordfreq's is short.
ONLY_LISTED = 2e-8
# A word keeps this share of its uses, however many an elision seems to take.
LEAST_ALONE = 0.3
MOST_WORDS, KEPT_WORDS = 260_000, 60_000
# A word that is this much commoner in English is a quotation of that, and counts that much less.
FOREIGN = 10
# Names are the same in many languages. A word may be one if it is at most this much rarer in English.
NAME = 30
# An offensive word of this many letters makes all offensive that start with it.
SHORTEST_STEM = 6
# These fill pages of spam and of menus, in any language. The list is model-labelled.
SPAM = """
    admin blog casino cialis com cookie cookies copyright download free gratis home hotel hotels html
    http index login mp org php poker porn porno posted posts rss sex sexy url viagra www xxx
"""


class Language(NamedTuple):
    tag: str
    name: str
    tesseract: str
    subtitles: str
    naughty: str
    letters: str


def languages() -> dict[str, Language]:
    with (workshop.HERE / "languages.tsv").open(encoding="utf-8") as table:
        return {row["tag"]: Language(**row) for row in csv.DictReader(table, delimiter="\t")}


def merged(general: Frequencies, subtitles: Frequencies, web: Web) -> Frequencies:
    """The words that two sources have, or that are common enough for one to be trusted."""
    least, weight = min(general.values()), SUBTITLES_WEIGHT if subtitles else 0
    frequencies = {}
    for key in [*general, *subtitles]:
        own = general.get(key, least / 3)
        if (
            own >= SURE
            and key in general
            or sum(key in one for one in (general, subtitles, web.listed)) > 1
        ):
            spoken = min(subtitles.get(key, 0), MOST_BY_SUBTITLES * own)
            frequencies[key] = (1 - weight) * own + weight * spoken
    return frequencies


def join_parts(frequencies: Frequencies, web: Web, elided: set[str]) -> None:
    """Adds the words with a hyphen or an elision, which the lists of frequencies take apart."""
    by_elision: dict[str, Frequencies] = {start: {} for start in sorted(elided)}
    for key, on_web in web.frequencies.items():
        parts = key.replace("'", "-").split("-")
        if len(parts) == 1 or not all(part in frequencies for part in parts):
            continue
        # The whole has the share of its rarest part's uses that it has on the web.
        rarest = min(parts, key=lambda part: frequencies[part])
        own = frequencies[rarest] * on_web / (on_web + web.frequencies.get(rarest, on_web))
        start = key.partition("'")[0]
        if start in by_elision:
            by_elision[start][key] = own
        elif key not in frequencies:
            frequencies[key] = min(own, on_web)
    for start, forms in by_elision.items():
        # An elision is no word alone, and its forms together are as common as it is.
        scale = frequencies.pop(start, 0) / (sum(forms.values()) or 1)
        for key, own in forms.items() if scale else ():
            frequencies[key] = own * scale
            if (rest := key.partition("'")[2]) in frequencies:
                frequencies[rest] = max(
                    frequencies[rest] - own * scale, LEAST_ALONE * frequencies[rest]
                )


def offensive_keys(listed: list[str], own: list[str], keys: list[str], clean: set[str]) -> set[str]:
    """A packaged list has harmless words too, so one that the `clean` text uses is let off."""
    stems = tuple(word for word in own if len(word) >= SHORTEST_STEM)
    words = (set(listed) | {key for key in keys if key.startswith(stems)}) - clean | set(own)
    return words | {key for key in keys if not words.isdisjoint(key.replace("'", "-").split("-"))}


def drop_unwanted_pairs(
    web: Web, orthography: Orthography, rude: set[str], clean: set[str]
) -> None:
    unwanted = rude | (set(SPAM.split()) - clean)
    web.pairs = [pair for pair in web.pairs if unwanted.isdisjoint(map(orthography.key, pair))]


def cased_alike(text: str, forms: dict[str, Frequencies], orthography: Orthography) -> list[str]:
    """Each line with its first word as the model has it, which so few sentences could not show."""
    lines = []
    for line in dict.fromkeys(text.splitlines()):
        if (first := orthography.tokens.search(line)) and first[0] != first[0].lower():
            small = orthography.small(first[0])
            is_small = small in forms.get(orthography.key(small), [small])
            line = line.replace(first[0], small, 1) if is_small else line
        lines.append(line)
    return lines


def words_of(
    language: Language, orthography: Orthography, web: Web, text: str
) -> dict[str, Frequencies]:
    """For each key, the frequency of each way to write it, the commonest first."""
    own = {orthography.key(token) for token in orthography.tokens.findall(text)}
    counts = sources.subtitle_counts(language.subtitles) if language.subtitles else {}
    general = by_key(sources.wordfreq(language.tag), orthography)
    frequencies = merged(general, by_key(counts, orthography), web)
    if min(general.values()) > SURE:
        small = (
            key
            for key, forms in web.listed.items()
            if any(map(str.islower, forms)) or not key.islower()
        )
        frequencies = {key: ONLY_LISTED * (1 + web.degrees[key]) for key in small} | frequencies

    starts = {key.partition("'")[0] for key in own if "'" in key}
    join_parts(frequencies, web, starts - own if language.tag in {"fr", "it"} else set())
    english, spam = sources.wordfreq("en"), set(SPAM.split())
    kept = {}
    for key, frequency in frequencies.items():
        is_foreign = key in spam or english.get(key, 0) > FOREIGN * frequency
        if key in own or (len(key) > 1 and orthography.is_word(key)):
            kept[key] = frequency / FOREIGN if is_foreign and key not in own else frequency
    ranked = sorted(without_slips(kept, own).items(), key=lambda entry: (-entry[1], entry[0]))

    speller = Speller(orthography, web, text, counts)
    return {
        key: {
            form: share * frequency
            for form, share in speller.forms(key, NAME * english.get(key, 0) > frequency).items()
        }
        for key, frequency in ranked[:MOST_WORDS]
        if orthography.is_word(key)
    }


def build(language: Language, work: Path) -> bytes:
    tag, orthography = language.tag, Orthography(language.tag, language.letters)
    text = orthography.tidy(workshop.own_text(tag))
    web = Web(sources.tesseract_data(tag, language.tesseract), orthography)
    forms = words_of(language, orthography, web, text)

    listed, own, clean = (
        [orthography.key(orthography.tidy(word)) for word in words]
        for words in (
            sources.naughty_words(language.naughty) if language.naughty else [],
            workshop.own_offensive_words(tag),
            orthography.tokens.findall(text),
        )
    )
    rude = offensive_keys(listed, own, list(forms), set(clean))
    drop_unwanted_pairs(web, orthography, rude, set(clean))

    sentences = cased_alike(text, forms, orthography)
    general = bigrams.model(forms, web, orthography, PAIR_THRESHOLD, sentences)
    parts = {
        workshop.trained(sentences, work / "own.tbk"): OWN_WEIGHT,
        workshop.compiled(general, work / "general.tbk"): 1 - OWN_WEIGHT,
    }
    kept = [form for ways in list(forms.values())[:KEPT_WORDS] for form in ways]
    offensive = sorted(form for key in rude for form in forms.get(key, [key]))
    return workshop.mixed(tag, parts, SIZE, kept, offensive)
