"""Running text from the Chit-Chat corpus, without its typos, its private names and its local words."""

import itertools
import json
import re
from collections import Counter
from collections.abc import Iterator

import sources
from arpa import Ngram

# The marks that the model has, and of several the last. It reads on past any other, as if that were not there.
TOKEN = re.compile(r"[^\W_]+(?:[':.,-]\d+|['-][^\W_]+)*|[,.!?](?![,.!?])")
ADDRESS = re.compile(r"\S*(?:https?:|www\.|@)\S*")
# Its writers are students of one university. A word that they use this much more than speakers at large
# is a name of theirs if it has a capital, and else keeps only as many of its uses.
LOCAL_NAME, LOCAL_WORD = 4, 6
LEAST_USES = 3
ORDINAL = re.compile(r"\d\d?(?:st|nd|rd|th)|\d0s")
# They are what its writers mostly mean by these.
WITH_APOSTROPHE = """
    I'm I've don't doesn't didn't can't won't isn't aren't wasn't weren't haven't hasn't couldn't
    wouldn't shouldn't that's what's there's he's she's you're they're you've they've you'll
"""
# These are other words without it, so the next word must tell, by so many decades.
AMBIGUOUS, FAR_LIKELIER = "it's let's i'll i'd we're we'll", 0.5


def messages() -> Iterator[str]:
    """Each once, since the corpus repeats its prompts."""
    conversations = json.loads(sources.read("chitchat", "chitchat_dataset/dataset.json"))
    turns = (turn for own in conversations.values() for turn in own["messages"])
    texts = (message["text"].replace("\u2019", "'") for turn in turns for message in turn)
    # A short one, such as `haha`, is common in earnest.
    seen: set[str] = set()
    for text in texts:
        if len(text) < 40 or text not in seen:
            seen.add(text)
            yield ADDRESS.sub(" 0x0 ", text)


def frequencies() -> dict[str, float]:
    """Of the words that come several times, in small letters."""
    counts = Counter(token for text in messages() for token in TOKEN.findall(text.lower()))
    total = counts.total()
    return {token: count / total for token, count in counts.items() if count >= LEAST_USES}


def is_number(token: str) -> bool:
    return token[0].isdigit() and not any(map(str.isalpha, token))


def round_number(number: str, listed: set[str]) -> str:
    """As the keyboard takes one that the model lacks."""
    return number if number in listed else number[0] + re.sub(r"\d", "0", number[1:])


def as_the_model_has_it(line: str, spellings: dict[str, str], numbers: set[str]) -> str:
    """A trusted line with only the model's marks and numbers, and no capital that only its place gives."""
    tokens = [round_number(own, numbers) if is_number(own) else own for own in TOKEN.findall(line)]
    return " ".join(
        spellings.get(token.lower(), token) if before in ".!?" else token
        for before, token in zip([".", *tokens], tokens, strict=False)
    )


def contractions(speech: list[Ngram]) -> dict[tuple[str, str], str]:
    """For a word of `AMBIGUOUS` and the next, the contraction, if speech finds that far likelier."""
    plain = {word.replace("'", ""): word for word in AMBIGUOUS.split()}
    firsts = {*plain, *plain.values()}
    log10_probs = {own.words: own.log10_prob for own in speech if own.words[0] in firsts}

    def joint(first: str, second: str) -> float:
        return log10_probs.get((first,), -9) + log10_probs.get((first, second), -5)

    return {
        (bare, words[1]): word
        for bare, word in plain.items()
        for words in log10_probs
        if len(words) == 2
        and words[0] == word
        and joint(*words) > joint(bare, words[1]) + FAR_LIKELIER
    }


def running_text(
    spellings: dict[str, str],
    spoken: dict[str, float],
    slang: set[str],
    numbers: set[str],
    meant: dict[tuple[str, str], str],
) -> list[str]:
    """`spellings` has each right word by its small form, and `spoken` its frequency in speech."""
    spellings = spellings | {
        word.lower().replace("'", ""): word for word in WITH_APOSTROPHE.split()
    }
    lines = [TOKEN.findall(text.lower()) for text in messages()]
    lines = [
        [meant.get(pair, pair[0]) for pair in itertools.pairwise([*line, ""])] for line in lines
    ]
    counts = Counter(token for line in lines for token in line)
    total, unknown = counts.total(), itertools.count()

    def excess(token: str) -> float:
        return counts[token] / total / max(spoken.get(spellings[token], 0), 1e-6)

    def spelt(token: str) -> str:
        if token in ",.!?" or ORDINAL.fullmatch(token):
            return token
        if is_number(token):
            return round_number(token, numbers)
        word = spellings.get(token)
        if word and (
            word.islower() or word in slang or word[:2] in ("I", "I'") or excess(token) < LOCAL_NAME
        ):
            return word
        # Training counts a word that comes only once as unknown.
        return f"unknown{next(unknown)}"

    seen: Counter[str] = Counter()

    def is_too_local(line: list[str]) -> bool:
        """Thins out the messages with a local word, evenly."""
        local = [own for own in line if own in topics]
        seen.update(local)
        return any(seen[own] % round(excess(own) / LOCAL_WORD + 1) for own in local)

    topics = {
        token
        for token in counts
        if len(token) > 3
        and token in spellings
        and spellings[token] not in slang
        and "'" not in spellings[token]
        if excess(token) > 2 * LOCAL_WORD
    }
    return [" ".join(map(spelt, line)) for line in lines if line and not is_too_local(line)]
