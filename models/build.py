#!/usr/bin/env python3
"""Rebuilds the bundled models and the language packs, byte for byte, from pinned packages.

Needs Python's msgpack, and cargo, pip, npm, micromamba, and Debian's apt-get and dpkg-deb. It installs
nothing, and keeps what it fetches in the user's cache.
"""

import argparse
import functools
import gc
import hashlib
import sys
import tempfile
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import english
import indonesian
import notices
import packs
import parts_of_speech
from workshop import HERE, tebak

Recipe = Callable[[Path], bytes]

BUNDLED: dict[str, Recipe] = {
    "en": english.build,
    "id": indonesian.build,
    "id-pos": parts_of_speech.build,
}
PACKS: dict[str, Recipe] = {
    tag: functools.partial(packs.build, language) for tag, language in packs.languages().items()
}


def path_of(name: str) -> Path:
    return HERE / f"{name}.tbk" if name in BUNDLED else HERE / "packs" / f"{name}.tbk"


def build(name: str) -> bytes:
    # A recipe makes millions of tuples and no cycles, and looking for those would double its time.
    gc.disable()
    with tempfile.TemporaryDirectory() as work:
        return (BUNDLED | PACKS)[name](Path(work))


def papers() -> dict[Path, str]:
    """Each pack's notice, and their hashes as `sha256sum` writes them."""
    sums = (
        f"{hashlib.sha256(path_of(tag).read_bytes()).hexdigest()}  {tag}.tbk\n" for tag in PACKS
    )
    return {HERE / "packs" / "SHA256SUMS": "".join(sums)} | {
        HERE / "packs" / f"NOTICE-{tag}": notices.notice(
            tag, own.name, has_subtitles=bool(own.subtitles), has_naughty_words=bool(own.naughty)
        )
        for tag, own in packs.languages().items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare, and write nothing")
    parser.add_argument("--only", nargs="+", choices=[*BUNDLED, *PACKS], help="these, not all")
    args = parser.parse_args()
    names = args.only or [*BUNDLED, *PACKS]
    # The command is built once, before the recipes ask for it side by side.
    tebak("--version")
    with ProcessPoolExecutor(max_workers=2) as pool:
        for name, blob in zip(names, pool.map(build, names), strict=True):
            if not args.check:
                path_of(name).write_bytes(blob)
            elif blob != path_of(name).read_bytes():
                sys.exit(f"{name}.tbk is not what its recipe gives; run models/build.py")
    for path, text in papers().items():
        if not args.check:
            path.write_text(text, encoding="utf-8")
        elif not path.exists() or path.read_text(encoding="utf-8") != text:
            sys.exit(f"packs/{path.name} is not that of these packs; run models/build.py")


if __name__ == "__main__":
    main()
