"""The recipe of `id`: model-written conversation, words and pairs of subtitles and the web, and news."""

import json
import re
from collections.abc import Iterable
from pathlib import Path

import bigrams
import packs
import sources
import workshop
from orthography import Orthography
from vocabulary import Frequencies, Speller, normalised, without_slips
from web import Web

SIZE = "1.5MiB"
OWN_WEIGHT, NEWS_WEIGHT = 0.4, 0.2
SUBTITLES_WEIGHT = 0.45
PAIR_THRESHOLD = 1e-5
# The frequency of the word of rank `r` in subtitles goes with (r + 8)^-1.15.
RANK_OFFSET, RANK_POWER = 8, -1.15
# A word that only the web has must be in this many pairs.
LEAST_PAIRS = 2
# What a word gets that only its list has, if it is another word with an affix.
ONLY_LISTED = 1e-7
AFFIXES = re.compile("(?:ber|di|ke|me[mn]?|meng|nge|pe[mnr]?|peng|se|ter)?(.{4,}?)(?:an|i|in|kan)?")
# English words are quotations, and count this much less.
FOREIGN = 20

# The corpus splits these off; writers join them to the word before.
CLITICS = {"nya", "ku", "mu", "lah", "kah"}
# `pun` stands apart, except in these.
JOINED_PUN = "ada andai atau bagaimana biar kalau kendati mau meski sungguh walau"
# A sentence is a near copy if this share of its runs of six words came before.
REPEATED = 0.5


def join_clitics(tokens: list[tuple[str, str]]) -> list[str]:
    """`buku nya` becomes `bukunya`, and `BUMN nya` becomes `BUMN-nya`."""
    words: list[str] = []
    for token, tag in tokens:
        host, clitic = words[-1] if words else "", token.removeprefix("-")
        is_joined = clitic.lower() in CLITICS or (
            clitic == "pun" and host.lower() in JOINED_PUN.split()
        )
        if not (is_joined and host[-1:].isalnum()) or tag == "NNP":
            words.append(token)
        elif clitic.isupper() or (host[-1].islower() and clitic.islower()):
            words[-1] += clitic
        else:
            words[-1] += "-" + clitic
    return words


def running_text(sentences: Iterable[str]) -> str:
    """A line for each sentence, less the near copies, which would make rare phrases look common."""
    lines: list[str] = []
    seen: set[tuple[str, ...]] = set()
    for sentence in sentences:
        fields = (line.partition("\t") for line in sentence.strip().splitlines())
        words = join_clitics([(token, tag) for token, _, tag in fields])
        runs = {tuple(words[start : start + 6]) for start in range(max(1, len(words) - 5))}
        if len(runs & seen) <= REPEATED * len(runs):
            lines.append(" ".join(words) + "\n")
            seen |= runs
    return "".join(lines)


def tagged_sentences() -> list[str]:
    text = sources.read("nlp-id", "nlp_id/data/dataset_postag.txt").decode()
    # One tag is in small letters, and a few lines have a second tag.
    text = re.sub(r"\t(\w+).*", lambda tags: "\t" + tags[1].upper(), text)
    return list(dict.fromkeys(block.strip() + "\n\n" for block in text.split("\n\n")))


def words_of(orthography: Orthography, web: Web, text: str) -> dict[str, Frequencies]:
    """For each key, the frequency of each way to write it."""
    ranked = json.loads(sources.read("subtitles-id", "src/commonWords.json"))
    spoken = normalised(
        {word: (rank + RANK_OFFSET) ** RANK_POWER for rank, word in enumerate(ranked)}
    )
    own = {orthography.key(token) for token in orthography.tokens.findall(text)}
    english = {word.lower() for word in sources.english_word_lists()} | set(packs.SPAM.split())

    frequencies = {}
    for key in dict.fromkeys([*spoken, *web.frequencies, *web.listed]):
        frequency = SUBTITLES_WEIGHT * spoken.get(key, 0) + (
            1 - SUBTITLES_WEIGHT
        ) * web.frequencies.get(key, 0)
        affixed = AFFIXES.fullmatch(key)
        is_form = affixed is not None and affixed[1] in own and key in web.listed.get(key, ())
        is_attested = key in spoken or web.degrees[key] >= LEAST_PAIRS or is_form
        if orthography.is_word(key) and (key in own or (is_attested and len(key) > 2)):
            is_foreign = key in english and key not in own
            frequencies[key] = max(frequency, ONLY_LISTED) / (FOREIGN if is_foreign else 1)

    speller = Speller(orthography, web, text, {})
    return {
        key: {form: share * frequency for form, share in speller.forms(key, key in english).items()}
        for key, frequency in without_slips(frequencies, own).items()
    }


def build(work: Path) -> bytes:
    orthography = Orthography("id", "a-z")
    text, news = workshop.own_text("id"), running_text(tagged_sentences())
    web = Web(sources.tesseract_data("id", "ind"), orthography)
    forms = words_of(orthography, web, text + news)
    clean = {orthography.key(token) for token in orthography.tokens.findall(text)}
    rude = packs.offensive_keys([], workshop.own_offensive_words("id"), list(forms), clean)
    packs.drop_unwanted_pairs(web, orthography, rude, clean)

    sentences = packs.cased_alike(text, forms, orthography)
    general = bigrams.model(forms, web, orthography, PAIR_THRESHOLD, sentences)
    parts = {
        workshop.trained(sentences, work / "own.tbk"): OWN_WEIGHT,
        workshop.trained(news.splitlines(), work / "news.tbk", "--min-count", "2"): NEWS_WEIGHT,
        workshop.compiled(general, work / "general.tbk"): 1 - OWN_WEIGHT - NEWS_WEIGHT,
    }
    kept = [form for ways in forms.values() for form in ways]
    return workshop.mixed("id", parts, SIZE, kept, sorted(rude))
