"""The words that the bundled models accept but do not suggest. The lists here are model-labelled."""

import json

# What the list of `naughty-words` lacks, mostly other forms of its words.
MORE_ENGLISH = """
    anuses arse arses asses assholes bastards bimbo bitched bitchier bitchiest bitching bitchy boners
    boobies bullshits bullshitted bullshitting chink chinks clits cocksucker cocksuckers cums cunts
    dago dagos darkies dicks dickhead dickheads dyke dykes faggots fags fucked fucker fuckers fucks
    goddamn goddamned gook gooks hookers kikes masturbated masturbates milfs motherfuckers
    motherfucking negroes negros niggas niggaz niggers orgasms orgies penises piss pissed pisses
    pussies raped rapes rapists retard retarded retards shits shittier shittiest shitting sluts
    sluttish spastics twat twats vaginas wanked wanker wankers wanking wanks wetbacks whorehouse
    whorehouses whores
"""

INDONESIAN = """
    anjir asu bajingan bangsat bedebah bego bencong bokep brengsek entot goblok goblog idiot jablay
    jancok jancuk jembut kampret keparat kontol lonte memek ngentot ngewe pantek pecun pelacur
    peler pepek perek sundal tai taik tolol
"""


def english(naughty_words: bytes, vocabulary: list[str]) -> list[str]:
    """The single words of `en.json` and ours, with their possessives and their compounds."""
    words = [word for word in json.loads(naughty_words) if " " not in word] + MORE_ENGLISH.split()
    parts = set(words)
    compounds = [
        word for word in vocabulary if "-" in word and not parts.isdisjoint(word.split("-"))
    ]
    return words + [f"{word}'s" for word in words] + compounds
