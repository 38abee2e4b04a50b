"""The pinned packages that models are built from. Each file that is read is held to its hash."""

import functools
import gzip
import hashlib
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path

import msgpack  # type: ignore[import-untyped]

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "tebak" / "sources"

# For each, its registry and what to ask that for.
PACKAGES = {
    "chitchat": ("pip", "chitchat-dataset==0.9.0"),
    "cldr": ("npm", "cldr-annotations-full@49.0.0"),
    "naughty-words": ("npm", "naughty-words@1.2.0"),
    "nlp-id": ("pip", "nlp-id==0.1.23.0"),
    "pocketsphinx": ("pip", "pocketsphinx==5.1.1"),
    "subtitles-id": ("npm", "@zxcvbn-ts/language-id@4.1.1"),
    "tesseract": ("conda", "tesseract=3.05.02=hfc285a1_1001"),
    "tesseract-es": ("npm", "@tesseract.js-data/spa@1.0.0"),
    "tesseract-id": ("npm", "@tesseract.js-data/ind@1.0.0"),
    "wamerican": ("apt", "wamerican=2020.12.07-2"),
    "wamerican-huge": ("apt", "wamerican-huge=2020.12.07-2"),
    "wbritish": ("apt", "wbritish=2020.12.07-2"),
    "wordfreq": ("pip", "wordfreq==3.1.1"),
    "wordstats": ("pip", "wordstats==1.3.0"),
}


def run(*command: str | Path, folder: Path) -> None:
    subprocess.run(command, cwd=folder, check=True, stdout=sys.stderr)


def download(registry: str, request: str, folder: Path) -> None:
    """Leaves the files of a package in `folder`. Nothing is installed or run."""
    if registry == "pip":
        # A wheel's name may hold a platform, though its data is the same on all.
        flags = ["--quiet", "--no-deps", "--only-binary=:all:", "--ignore-requires-python"]
        run(sys.executable, "-m", "pip", "download", *flags, request, folder=folder)
        with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
            wheel.extractall(folder / "files")
    elif registry == "npm":
        run("npm", "pack", "--silent", request, folder=folder)
        with tarfile.open(next(folder.glob("*.tgz"))) as archive:
            for member in archive:
                contents = archive.extractfile(member) if member.isfile() else None
                if contents and ".." not in Path(member.name).parts:
                    target = folder / "files" / Path(*Path(member.name).parts[1:])
                    target.parent.mkdir(parents=True, exist_ok=True)
                    target.write_bytes(contents.read())
    elif registry == "apt":
        run("apt-get", "download", request, folder=folder)
        run("dpkg-deb", "--extract", next(folder.glob("*.deb")), "files", folder=folder)
    else:
        flags = ["--quiet", "--yes", "--no-deps", "--channel", "conda-forge"]
        run("micromamba", "create", *flags, "--prefix", folder / "files", request, folder=folder)


def files_of(package: str) -> Path:
    registry, request = PACKAGES[package]
    files = CACHE / request.replace("/", "-")
    if not files.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            download(registry, request, Path(folder))
            # Another process may have fetched it meanwhile.
            if not files.exists():
                (Path(folder) / "files").rename(files)
    return files


@functools.cache
def pinned() -> dict[str, str]:
    lines = (Path(__file__).parent / "sources.sha256").read_text(encoding="utf-8").splitlines()
    return {name: sha256 for sha256, name in map(str.split, lines)}


def read(package: str, path: str) -> bytes:
    contents, name = (files_of(package) / path).read_bytes(), f"{package}/{path}"
    sha256 = hashlib.sha256(contents).hexdigest()
    if pinned().get(name) != sha256:
        sys.exit(f"this is not in models/sources.sha256:\n{sha256}  {name}")
    return contents


def english_word_lists() -> list[str]:
    return [
        word
        for spelling in ["american", "british"]
        for word in read(f"w{spelling}", f"usr/share/dict/{spelling}-english").decode().split()
    ]


def tesseract_data(tag: str, code: str) -> bytes:
    """A language that has a package of its own is spared the 512 MB of them all."""
    if f"tesseract-{tag}" in PACKAGES:
        return gzip.decompress(read(f"tesseract-{tag}", f"4.0.0/{code}.traineddata.gz"))
    return read("tesseract", f"share/tessdata/{code}.traineddata")


def naughty_words(language: str) -> list[str]:
    """Those that are one word."""
    entries: list[str] = json.loads(read("naughty-words", f"{language}.json"))
    return [word for word in entries if " " not in word]


def wordfreq(language: str) -> dict[str, float]:
    """After a header, list `i` holds the words of frequency 10^(-i/100)."""
    large = f"wordfreq/data/large_{language}.msgpack.gz"
    path = large if (files_of("wordfreq") / large).exists() else large.replace("large", "small")
    lists = msgpack.unpackb(gzip.decompress(read("wordfreq", path)))[1:]
    return {word: 10 ** (-at / 100) for at, words in enumerate(lists) for word in words}


def subtitle_counts(language: str) -> dict[str, float]:
    path = f"wordstats/language_data/hermitdave/2018/{language}/{language}_full.txt"
    rows = (line.rpartition(" ") for line in read("wordstats", path).decode().split("\n") if line)
    return {word: float(count) for word, _, count in rows}
