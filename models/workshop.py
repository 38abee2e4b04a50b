"""The steps that the recipes share, which each run the `tebak` command in a scratch folder."""

from collections.abc import Iterable
from pathlib import Path

import arpa
import sources

HERE = Path(__file__).resolve().parent
TEBAK = ["cargo", "run", "--quiet", "--release", "--"]
# CLDR's tags, where they are not BCP 47's usual ones.
CLDR_TAGS = {"nb": "no"}


def tebak(*arguments: str | Path) -> None:
    sources.run(*TEBAK, *arguments, folder=HERE.parent)


def write_lines(lines: Iterable[str], path: Path) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path


def own_text(tag: str) -> str:
    """The model-written sentences of a language, one a line."""
    files = sorted(path for path in (HERE / "text").iterdir() if path.stem.split("-")[0] == tag)
    return "".join(path.read_text(encoding="utf-8") for path in files)


def own_offensive_words(tag: str) -> list[str]:
    return (HERE / "offensive" / f"{tag}.txt").read_text(encoding="utf-8").split()


def trained(lines: Iterable[str], blob: Path, *flags: str) -> Path:
    text = write_lines(lines, blob.with_suffix(".txt"))
    tebak("train", text, "--order", "3", "--bits", "16", *flags, "-o", blob)
    return blob


def compiled(orders: list[list[arpa.Ngram]], blob: Path) -> Path:
    text = arpa.write(orders, blob.with_suffix(".arpa"))
    tebak("compile", text, "--prose", "--bits", "16", "-o", blob)
    return blob


def mixed(
    tag: str, parts: dict[Path, float], size: str, kept: Iterable[str], offensive: Iterable[str]
) -> bytes:
    """The mixture of the weighted `parts`, pruned to `size`, with its language's data and its emoji."""
    work = next(iter(parts)).parent
    annotations, blob = work / "annotations.json", work / "mixed.tbk"
    cldr = f"annotations/{CLDR_TAGS.get(tag, tag)}/annotations.json"
    annotations.write_bytes(sources.read("cldr", cldr))
    flags: dict[str, str | Path] = {
        "--weights": ",".join(map(str, parts.values())),
        "--max-size": size,
        "--language": tag,
        "--keep-words": write_lines(kept, work / "kept"),
        "--offensive-words": write_lines(offensive, work / "offensive"),
        "--emoji": HERE / "emoji" / f"{tag}.tsv",
    }
    options = [part for flag in flags.items() for part in flag]
    tebak("mix", *parts, *options, "--emoji", annotations, "-o", blob)
    return blob.read_bytes()
