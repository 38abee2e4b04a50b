"""Prints the manual's table of the language packs.

Usage: report.py TEBAK TEXTS [MODEL...]
TEXTS is the folder with TAG.dev.txt.gz. Without a model, every pack of the checkout is measured.
"""

import csv
import gzip
import json
import re
import subprocess
import sys
from pathlib import Path

MODELS = Path(__file__).resolve().parents[2] / "models"
# Python's `\w` lacks the marks of Devanagari, and the joiner of Persian.
LETTER = r"(?:[^\W\d_]|[\u0900-\u0963\u064b-\u0652\u200c])"
WORD = re.compile(f"{LETTER}+(?:['\u2019-]{LETTER}+)*")


def output(*command: str | Path, text: str = "") -> str:
    return subprocess.run(command, input=text, check=True, capture_output=True, text=True).stdout


def changes(tebak: str, model: Path, text: str) -> tuple[list[tuple[str, str]], int]:
    """Each word that a space would change, in any way, with what it would become; and the words."""
    typed = [line[: word.end()] for line in text.splitlines() for word in WORD.finditer(line)]
    strips = output(
        tebak, "predict", "--json", "-k", "1", "-m", model, text="\n".join(typed) + "\n"
    )
    changed = [
        (before.encode()[first["replace_from"] :].decode(), first["text"])
        for before, strip in zip(typed, strips.splitlines(), strict=True)
        for first in json.loads(strip)
        if first["safe"]
    ]
    return changed, len(typed)


def main() -> None:
    tebak, texts, *named = sys.argv[1:]
    with (MODELS / "languages.tsv").open(encoding="utf-8") as table:
        names = {row["tag"]: row["name"] for row in csv.DictReader(table, delimiter="\t")}
    for model in map(Path, named) if named else sorted((MODELS / "packs").glob("*.tbk")):
        path = Path(texts) / f"{model.stem}.dev.txt.gz"
        figures = json.loads(output(tebak, "eval", "--json", "-m", model, path))
        changed, count = changes(tebak, model, gzip.decompress(path.read_bytes()).decode())
        cells = [
            f"`{model.stem}`",
            names.get(model.stem, ""),
            f"{model.stat().st_size / 1024:,.0f}",
            f"{100 * figures['keystroke_savings']:.1f}",
            f"{100 * figures['top3']:.1f}",
            f"{100 * len(changed) / count:.2f}",
        ]
        print("|", " | ".join(cells), "|", flush=True)
        if named:
            print(" ".join(f"{old}>{new}" for old, new in changed), file=sys.stderr)


if __name__ == "__main__":
    main()
