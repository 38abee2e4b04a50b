"""Running text from the tagged Indonesian corpus."""

from collections.abc import Iterable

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
