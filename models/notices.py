"""The paragraphs of a language pack's notice."""

HEAD = """\
{tag}.tbk, Tebak's language pack for {name}, is under the Creative Commons Attribution-ShareAlike 4.0
licence: https://creativecommons.org/licenses/by-sa/4.0/. It comes without warranty. Ship this notice with it,
and NOTICE-cldr and NOTICE-tesseract. Its sources were filtered, recased, merged and pruned. They are:
"""
WORDFREQ = """\
- Word frequencies from wordfreq 3.1.1, by Robyn Speer, under CC BY-SA 4.0: https://github.com/rspeer/wordfreq.
  Those draw on Wikipedia, the Leeds Internet Corpus, ParaCrawl, Google Books Ngrams
  (http://books.google.com/ngrams), OpenSubtitles (http://www.opensubtitles.org/) by way of OPUS, and SUBTLEX,
  which is freely available data by Marc Brysbaert and others.
"""
SUBTITLES = """\
- Counts of words in OpenSubtitles 2018, by Hermit Dave, under CC BY-SA 4.0:
  https://github.com/hermitdave/FrequencyWords. They are as in wordstats 1.3.0.
"""
TESSERACT = "- Words, and for most languages word pairs, from Tesseract's language data, under Apache-2.0.\n"
CLDR = "- Emoji keywords from Unicode CLDR 49, under Unicode-3.0.\n"
NAUGHTY = """\
- Offensive words from Shutterstock's List of Dirty, Naughty, Obscene, and Otherwise Bad Words, as in
  naughty-words 1.2.0, under CC BY 4.0: https://creativecommons.org/licenses/by/4.0/.
"""
OWN = "- Tebak's model-written sentences, and its model-labelled emoji and offensive words.\n"


def notice(tag: str, name: str, *, has_subtitles: bool, has_naughty_words: bool) -> str:
    sources = [
        WORDFREQ,
        SUBTITLES * has_subtitles,
        TESSERACT,
        CLDR,
        NAUGHTY * has_naughty_words,
        OWN,
    ]
    return HEAD.format(tag=tag, name=name) + "\n" + "".join(sources)
