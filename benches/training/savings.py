#!/usr/bin/env python3
"""Measures keystroke savings against size, and draws docs/savings.svg. Needs matplotlib."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt

ROOT = Path(__file__).resolve().parents[2]
SIZES = ["16KiB", "32KiB", "64KiB", "128KiB", "256KiB", "512KiB", "1MiB", "2MiB", "4MiB"]
LANGUAGES = {"en": "English", "id": "Indonesian"}


def tebak(*arguments: str | Path) -> str:
    command: list[str | Path] = ["cargo", "run", "--quiet", "--release", "--", *arguments]
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def savings(texts: Path, language: str, size: str) -> float:
    train, test = (texts / f"{language}.{split}.plain.txt.gz" for split in ["train", "test"])
    with tempfile.TemporaryDirectory() as work:
        model = Path(work) / "model"
        tebak("train", train, "--pretokenized", "--max-size", size, "-o", model)
        return 100 * float(
            json.loads(tebak("eval", "-m", model, test, "--json"))["keystroke_savings"]
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("texts", type=Path, help="the folder with en.train.plain.txt.gz and so on")
    texts = parser.parse_args().texts.resolve()

    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "tebak"})
    figure, axes = plt.subplots(figsize=(7, 3.6), layout="constrained")
    for language, name in LANGUAGES.items():
        points = [savings(texts, language, size) for size in SIZES]
        print(name, *(f"{size}: {point:.2f}" for size, point in zip(SIZES, points, strict=True)))
        axes.plot(SIZES, points, marker="o", label=name)
    axes.set(xlabel="--max-size", ylabel="Keystrokes saved on the test text, %")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(ROOT / "docs/savings.svg", metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
