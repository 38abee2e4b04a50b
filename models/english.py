"""Gives a lower-case English model the spelling and casing of a word list."""

import math
import unicodedata
from collections.abc import Iterable

from sphinx_lm import Ngram

# What a listed word gets that the model lacks, or thinks rarer still.
LOG10_RARE = -8.0

# The word list has several casings of these, and does not say which is the usual one. Elsewhere
# the small one wins. The lists here are model-labelled.
USUAL_CASINGS = """
    I March August Thanksgiving God Bible Catholic Baptist Protestant Congress Pentagon Republican
    Republicans Democrat Democrats Soviet French Afghan Afghans Roman Welsh China Japan Chile Morocco
    Wales Jersey Oxford Phoenix Shanghai Pacific Arctic Antarctic Mars Amazon Google Intel Twitter
    Yahoo Superman EU Barney Billy Bob Bobby Bonnie Brad Carol Chad Cooper Cox Dale Ford Glen Griffin
    Hank Harry Hart Heather Homer Jack Jay Jimmy John Josh Ken Khan Lee Maria Martin Matt Meg Mickey
    Mike Newton Nick Peter Phoebe Randy Roger Rogers Sally Sanders Smith Terry Thatcher Tom Tony
    Troy Tucker Warren
"""

# These of them are everyday words in small letters too, which a space must not capitalise unless
# the context says so. Such a form gets this much less than the usual one.
ALSO_SMALL = "Bob Carol China Congress Ford God Google Heather Jack Jersey March Mars Nick Twitter"
LOG10_SMALL = -0.7

# Words of chat that the word list lacks, and what those get that the model lacks too.
CHAT = """
    aah ahh app apps argh asap aww bday bestie bff brb bro bruh btw congrats convo cos coz cuz dang
    dude duh dunno eek emoji emojis eww fab fave fml ftw fwiw fyi gimme gotcha grr haha hahaha hehe
    heya hiya hmm hmmm hubby idk iirc ikr imho imo innit irl jk kinda lemme lmao lmk lol lolz luv meh
    mmm nah nvm ofc omg omw ooh oops outta pls plz ppl prolly rofl selfie selfies sis smh sorta sry
    tbh tho thru thx til ttyl ugh uhh umm ur vid vids wassup whatcha whew wifi woah woohoo woot xoxo
    yay yeah yep yikes yum yup
"""
LOG10_CHAT = -6.0

# Names whose second word is otherwise a small one.
NAMES = """
    united States, united Nations, united Kingdom, george Bush, president Bush, harry Potter,
    supreme Court, middle East, soviet Union, european Union, christmas Eve
"""

# In the model these are fillers, pieces of names and slips, not the rare words that the list means.
FALSE_FRIENDS = "al ar cant co com da dat de di er et ga le na ne po se si ta wont"


def fold(word: str) -> str:
    letters = unicodedata.normalize("NFD", word.lower())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def choose_spellings(word_list: Iterable[str]) -> dict[str, str]:
    """One spelling for each word, by its lower-case form."""
    usual = {word.lower(): word for word in USUAL_CASINGS.split()}

    def preference(word: str) -> tuple[bool, bool, str]:
        stem = word.removesuffix("'s")
        # `PM` rather than the element `Pm`, but `Sam` rather than `SAM`.
        return (not word.islower(), stem.isupper() == (len(stem) > 2), word)

    spellings: dict[str, str] = {}
    for word in sorted(word_list, key=preference):
        stem = word.removesuffix("'s")
        spellings.setdefault(word.lower(), usual.get(stem.lower(), stem) + word[len(stem) :])
    return spellings


def respell(ngrams: Iterable[Ngram], word_list: Iterable[str]) -> list[list[Ngram]]:
    """The n-grams of each order whose words are listed, and the other listed words as rare ones.

    The unigrams must come first.
    """
    spellings = choose_spellings([*word_list, *CHAT.split()])
    # The model has no accents: its `cafe` is the list's `café`.
    known = {fold(word): word for word in spellings.values()} | spellings
    known |= {"<s>": "<s>", "</s>": "</s>"}
    for word in FALSE_FRIENDS.split():
        del known[word]

    names = {tuple(name.lower().split()): name.split()[1] for name in NAMES.split(",")}
    orders: list[list[Ngram]] = [[], [], []]
    for ngram in ngrams:
        if len(ngram.words) == 1 and all(part in known for part in ngram.words[0].split("-")):
            # The list has no hyphens: `long-term` is right if its parts are.
            known[ngram.words[0]] = "-".join(known[part] for part in ngram.words[0].split("-"))
        if all(word in known for word in ngram.words):
            pairs = zip(("", *ngram.words), ngram.words, strict=False)
            words = tuple(names.get(pair, known[pair[1]]) for pair in pairs)
            orders[len(words) - 1].append(ngram._replace(words=words))

    # The list has a possessive of every noun; only those that the model has seen are worth a place.
    unigrams = {
        word: Ngram((word,), LOG10_RARE, 0.0)
        for word in [*spellings.values(), *names.values()]
        if not word.endswith("'s")
    }
    for ngram in orders[0]:
        floor = -math.inf if ngram.words == ("<s>",) else LOG10_RARE
        unigrams[ngram.words[0]] = ngram._replace(log10_prob=max(ngram.log10_prob, floor))
    for word in CHAT.split():
        log10_prob = max(unigrams[word].log10_prob, LOG10_CHAT)
        unigrams[word] = unigrams[word]._replace(log10_prob=log10_prob)
    for word in ALSO_SMALL.split():
        log10_prob = unigrams[word].log10_prob + LOG10_SMALL
        unigrams[word.lower()] = Ngram((word.lower(),), log10_prob, 0.0)
    unlisted = 1 - math.fsum(10**ngram.log10_prob for ngram in unigrams.values())
    orders[0] = [*unigrams.values(), Ngram(("<unk>",), math.log10(unlisted), 0.0)]
    return orders
