"""The recipe of `en`: Sphinx's model of speech, spelt as a word list has it, with chat and messages."""

import itertools
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

import arpa
import chat
import sources
import sphinx_lm
import workshop
from arpa import Ngram

SIZE = "3MiB"
OWN_WEIGHT, CHAT_WEIGHT = 0.025, 0.245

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

# Words of chat and of phones that the word list lacks, and what those get that the model lacks too.
CHAT = """
    aah ahh app apps argh asap aww bday bestie bff brb bro bruh btw congrats convo cos coz cuz dang
    dude duh dunno eek emoji emojis eww fab fave fml ftw fwiw fyi gimme gotcha grr haha hahaha hehe
    heya hiya hmm hmmm hubby idk iirc ikr imho imo innit irl jk kinda lemme lmao lmk lol lolz luv meh
    mmm nah nvm ofc omg omw ooh oops outta pls plz ppl prolly rofl selfie selfies sis smh sorta sry
    tbh tho thru thx til ttyl ugh uhh umm ur vid vids wassup whatcha whew wifi woah woohoo woot xoxo
    yay yeah yep yikes yum yup ahaha ahhh alright aight ain't anyways awww bc bf biz bummer c'mon
    cya dm dms esp gf goodnight gtg hah hahah hahahaha hashtag hashtags heh hella ily info legit lil
    livestream login logins logout mins mmhmm nope np ohh ohhh ok okay okie online ooo pic pics prob
    probs rn sec secs smartphone smartphones sooo soo ty uber undergrad unfollow vlog wanna welp whoa
    woo y'all ya yah yea yo voicemail screenshot screenshots playlist playlists podcast podcasts hotspot
    username usernames meme memes gif gifs inbox texted texting googled googling signup etc vs hrs appt
    Android Airbnb Bluetooth eBay Facebook FaceTime Gmail Instagram iOS iPad iPhone iPhones Kindle
    LinkedIn Lyft Netflix PayPal Pinterest PlayStation Reddit Samsung Skype Snapchat Spotify TikTok
    that'll there'd there'll it'd could've would've should've might've must've
    Tumblr USB Venmo WhatsApp Wi-Fi Wikipedia Xbox YouTube PDF GPS SMS FAQ DIY BBQ
"""
LOG10_CHAT = -6.0

# Names in which a word is otherwise a small one.
NAMES = """
    United States, United Nations, United Kingdom, George Bush, President Bush, President Obama,
    Harry Potter, Supreme Court, Middle East, Soviet Union, European Union, Christmas Eve, New York,
    New Jersey, New Zealand, New Mexico, New Orleans, New England, New Hampshire, New Year's, White House,
    North Carolina, South Carolina, North Dakota, South Dakota, North Korea, South Korea, South Africa,
    North America, South America, West Virginia, Rhode Island, Wall Street, Star Wars, Star Trek,
    Super Bowl, Red Cross, Great Britain, Northern Ireland, Grand Canyon, Silicon Valley, Valentine's Day
"""
# A word has its capital after a context in which it starts such a name at least this often.
LEAST_AS_NAME = 0.05

FILLERS, LOG10_FILLER = {"uh", "um", "eh", "mm", "hm", "uh-huh", "um-hum", "mm-hmm"}, -1.5
SAID_TWICE = {"had", "very", "really", "bye", "ha", "many", "blah"}

# The numbers that the model has as words. The keyboard takes any other for the one with its first digit.
NUMBER_WORDS = """
    two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
    seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety
"""
DIGITS = dict(
    zip(NUMBER_WORDS.split(), map(str, [*range(2, 20), *range(20, 100, 10)]), strict=True)
)
NUMBERS = {"0", "1", "24", "25", "45", *DIGITS.values()}
# Speech reads a longer number as several words, which do not follow its digits.
OF_NUMBERS = {*DIGITS, "one", "zero", "oh", "hundred", "thousand", "point"}
# How much rarer a number is as digits than as a word.
LOG10_AS_DIGITS = -0.7
# A comma is followed as the start of a sentence is, by so many words.
AFTER_COMMA = 300

# A word of the larger list is left out if it is short, or one slip from a word that is 30 times as common.
SHORTEST_RARER, SLIP, LEAST_COMMON = 4, 1 / 30, 1e-6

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


def respell(ngrams: Iterable[Ngram], spellings: dict[str, str]) -> list[list[Ngram]]:
    """The n-grams of each order whose words are listed, and the other listed words as rare ones.

    The unigrams must come first.
    """
    # The model has no accents: its `cafe` is the list's `café`.
    known = {fold(word): word for word in spellings.values()} | spellings
    known |= {"<s>": "<s>", "</s>": "</s>"}
    for word in FALSE_FRIENDS.split():
        del known[word]

    orders: list[list[Ngram]] = [[], [], []]
    for ngram in ngrams:
        if len(ngram.words) == 1 and all(part in known for part in ngram.words[0].split("-")):
            # The list has no hyphens: `long-term` is right if its parts are.
            known[ngram.words[0]] = "-".join(known[part] for part in ngram.words[0].split("-"))
        if all(word in known for word in ngram.words):
            words = tuple(known[word] for word in ngram.words)
            orders[len(words) - 1].append(ngram._replace(words=words))

    # The list has a possessive of every noun; only those that the model has seen are worth a place.
    unigrams = {
        word: Ngram((word,), LOG10_RARE, 0.0)
        for word in spellings.values()
        if not word.endswith("'s")
    }
    for ngram in orders[0]:
        floor = -math.inf if ngram.words == ("<s>",) else LOG10_RARE
        unigrams[ngram.words[0]] = ngram._replace(log10_prob=max(ngram.log10_prob, floor))
    for word in (spellings[own.lower()] for own in CHAT.split()):
        log10_prob = max(unigrams[word].log10_prob, LOG10_CHAT)
        unigrams[word] = unigrams[word]._replace(log10_prob=log10_prob)
    for word in ALSO_SMALL.split():
        log10_prob = unigrams[word].log10_prob + LOG10_SMALL
        unigrams[word.lower()] = Ngram((word.lower(),), log10_prob, 0.0)
    orders[0] = list(unigrams.values())
    return orders


Model = dict[tuple[str, ...], Ngram]


def put(model: Model, words: tuple[str, ...], log10_prob: float, log10_backoff: float) -> None:
    model[words] = Ngram(words, min(log10_prob, 0), log10_backoff if len(words) < 3 else 0)


def drop_hesitations(model: Model) -> None:
    """Nobody types the fillers and the stammers of speech."""
    for words, ngram in list(model.items()):
        stammers = any(
            one == other and one not in SAID_TWICE for one, other in itertools.pairwise(words)
        )
        if len(words) > 1 and (stammers or not FILLERS.isdisjoint(words)):
            del model[words]
        elif words[0] in FILLERS:
            put(model, words, ngram.log10_prob + LOG10_FILLER, 0)


def case_names(model: Model) -> None:
    """Gives each name's words their capitals. Its first word stays a small one too, where it is no name."""
    small = {words[0].lower(): words[0] for words in model if len(words) == 1}
    names = {
        (small[first.lower()], small[second.lower()]): (first, second)
        for first, second in map(str.split, NAMES.split(","))
    }
    names = {pair: name for pair, name in names.items() if pair in model}
    seconds: defaultdict[str, list[str]] = defaultdict(list)
    for (first, second), (written, _) in names.items():
        seconds[first] += [second] * (first != written)

    spoken = dict(model)

    def share(words: tuple[str, ...]) -> float:
        """How often the last of `words` starts a name, after the others."""
        longest = (
            spoken.get((*words[-2:], own)) or spoken[words[-1], own]
            for own in seconds.get(words[-1], ())
        )
        return min(0.95, sum(10**own.log10_prob for own in longest))

    for words, ngram in spoken.items():
        if (own := share(words) if seconds.get(words[-1]) else 0) >= LEAST_AS_NAME or (
            own and len(words) == 1
        ):
            put(
                model, (*words[:-1], words[-1].capitalize()), ngram.log10_prob + math.log10(own), -2
            )
            put(model, words, ngram.log10_prob + math.log10(1 - own), ngram.log10_backoff)
        for at in range(len(words) - 1):
            if name := names.get((words[at], words[at + 1])):
                # After its capital, the second word is all but sure.
                is_led = at + 2 == len(words) and name[0] != words[at]
                log10_prob = ngram.log10_prob - (math.log10(share(words[:-1])) if is_led else 0)
                put(model, (*words[:at], *name, *words[at + 2 :]), log10_prob, ngram.log10_backoff)
                model.setdefault((name[1],), Ngram((name[1],), LOG10_RARE, 0))
                if name[1] != words[at + 1]:
                    del model[words]
                    put(model, (*words[: at + 1], name[1], *words[at + 2 :]), *ngram[1:])
                break


def add_digits(model: Model) -> None:
    """Copies the n-grams of each number that speech has as one word, for its digits."""
    # What follows each context that ends in a number, without being more of that number.
    rest: defaultdict[tuple[str, ...], float] = defaultdict(lambda: 1)
    for words, ngram in model.items():
        if len(words) > 1 and words[-2] in DIGITS and words[-1] in OF_NUMBERS:
            rest[words[:-1]] -= 10**ngram.log10_prob
    for words, ngram in list(model.items()):
        numeric = [word for word in words if word in OF_NUMBERS]
        if len(numeric) == 1 and numeric[0] in DIGITS:
            change = (
                LOG10_AS_DIGITS if words[-1] in DIGITS else -math.log10(max(rest[words[:-1]], 0.2))
            )
            put(
                model,
                tuple(DIGITS.get(word, word) for word in words),
                ngram.log10_prob + change,
                ngram.log10_backoff,
            )


def add_comma(model: Model) -> None:
    """Speech has none, and would else take it for an unknown word, which says nothing of the next."""
    openers = [own for words, own in model.items() if len(words) == 2 and words[0] == "<s>"]
    openers = sorted(openers, key=lambda own: (-own.log10_prob, own.words))[:AFTER_COMMA]
    listed = math.fsum(10**own.log10_prob for own in openers)
    lower = math.fsum(10 ** model[own.words[1:]].log10_prob for own in openers)
    put(model, (",",), LOG10_RARE, math.log10((1 - listed) / (1 - lower)))
    for own in openers:
        put(model, (",", own.words[1]), own.log10_prob, 0)


def rarer_words(listed: dict[str, str], frequencies: dict[str, float]) -> dict[str, str]:
    """The words of a larger list that people do use, unless they are as likely a slip for a common one."""
    common: defaultdict[str, float] = defaultdict(float)
    for word in listed:
        if frequencies.get(word, 0) > LEAST_COMMON:
            for key in slip_keys(word):
                common[key] = max(common[key], frequencies[word])
    larger = sources.read("wamerican-huge", "usr/share/dict/american-english-huge").decode().split()
    return {
        small: word
        for small, word in choose_spellings(larger).items()
        if small in frequencies and small not in listed and len(small) >= SHORTEST_RARER
        if all(SLIP * common.get(key, 0) < frequencies[small] for key in slip_keys(small))
    }


def slip_keys(word: str) -> set[str]:
    """Two words share one of these if a letter was changed, dropped, added or swapped."""
    return {word} | {word[:at] + word[at + 1 :] for at in range(len(word))}


def speech(ngrams: list[Ngram], spellings: dict[str, str]) -> list[list[Ngram]]:
    model = {ngram.words: ngram for order in respell(ngrams, spellings) for ngram in order}
    for change in (drop_hesitations, case_names, add_digits, add_comma):
        change(model)
    orders = [[own for words, own in model.items() if len(words) == order] for order in (1, 2, 3)]
    unlisted = 1 - math.fsum(10**ngram.log10_prob for ngram in orders[0])
    orders[0].append(Ngram(("<unk>",), math.log10(unlisted), 0))
    return orders


def offensive_words(vocabulary: list[str]) -> list[str]:
    """The listed ones, with their possessives and their compounds."""
    words = sources.naughty_words("en") + workshop.own_offensive_words("en")
    parts = set(words)
    compounds = [own for own in vocabulary if "-" in own and not parts.isdisjoint(own.split("-"))]
    return words + [f"{word}'s" for word in words] + compounds


def cased(lines: Iterable[str]) -> list[str]:
    """With the names of two words in their case."""
    names = {name.strip().lower(): name.strip() for name in NAMES.split(",")}
    pattern = re.compile(rf"\b(?:{'|'.join(names)})\b", re.IGNORECASE)
    return [pattern.sub(lambda name: names[name[0].lower()], line) for line in lines]


def typed_model(lines: list[str], work: Path) -> Path:
    """It does not say where an unknown word is likely: most were typos, which it would then vouch for."""
    text = work / "chat.arpa"
    workshop.tebak(
        "export",
        workshop.trained(lines, work / "chat.tbk", "--min-count", "2"),
        "--format",
        "arpa",
        "-o",
        text,
    )
    orders = [[own for own in ngrams if "<unk>" not in own.words[1:]] for ngrams in arpa.read(text)]
    return workshop.compiled(orders, work / "chat.tbk")


def build(work: Path) -> bytes:
    trigram = sources.read("pocketsphinx", "pocketsphinx/model/en-us/en-us.lm.bin")
    ngrams = sorted(sphinx_lm.read(trigram), key=lambda ngram: len(ngram.words))
    in_use = chat.frequencies() | {
        own.words[0]: 10**own.log10_prob for own in ngrams if len(own.words) == 1
    }
    spellings = choose_spellings([*sources.english_word_lists(), *CHAT.split()])
    spellings |= rarer_words(spellings, in_use)
    orders = speech(ngrams, spellings)
    spoken = {ngram.words[0]: 10**ngram.log10_prob for ngram in orders[0]}
    vocabulary = list(spoken)
    # A compound or a possessive is right if speech has it.
    known = {word.lower(): word for word in vocabulary} | {
        small: word for small, word in spellings.items() if word in spoken
    }
    slang = {spellings[word.lower()] for word in CHAT.split()}
    typed = cased(chat.running_text(known, spoken, slang, NUMBERS, chat.contractions(ngrams)))
    own = [
        chat.as_the_model_has_it(line, known, NUMBERS)
        for line in workshop.own_text("en").splitlines()
    ]
    parts = {
        workshop.trained(own, work / "own.tbk"): OWN_WEIGHT,
        typed_model(typed, work): CHAT_WEIGHT,
        workshop.compiled(orders, work / "speech.tbk"): 1 - OWN_WEIGHT - CHAT_WEIGHT,
    }
    return workshop.mixed("en", parts, SIZE, vocabulary, offensive_words(vocabulary))
