"""Runs every example in the manual, and follows its links.

A page's blocks run in order, in a temporary folder that mirrors the checkout.

- `console`: each `$` command must succeed and print what follows it, warnings included.
- `sh`: each command must succeed, unless it is a benchmark or is listed in ELSEWHERE.
- A source file is saved under the last name in backticks before it. A later `console` block must
  use it, and show some output.
- `text` is a formula, and any other block is an error.
"""

import argparse
import difflib
import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
import termios
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TIMEOUT = 300
SOURCES = {"c", "cpp", "java", "json", "rust"}
FENCE = re.compile(r"^[ >]*(```+|~~~+)(.*)\n((?s:.*?))(?:^[ >]*\1 *$|\Z)", re.MULTILINE)
STRICT = """
cc() { command cc -std=c99 -pedantic -Wall -Wextra -Werror "$@"; }
c++() { command c++ -pedantic -Wall -Wextra -Werror "$@"; }
javac() { command javac -Xlint:all -Werror "$@"; }
"""

# Lines that build all of Tebak, each with the file and the text by which CI does the same.
CONSUMERS = "ffi-tests/consumers/run"
CONSUMER = "ffi-tests/consumers/cmake/CMakeLists.txt"
ELSEWHERE = {
    'cargo run --release -- predict "thank you "': (
        ".ci/run",
        'step cargo run --release -- predict "thank you "\n',
    ),
    "cargo install --path .": (CONSUMERS, "cargo_install --path"),
    "cargo test": (".ci/run", "step cargo test\n"),
    "cargo staticlib": (".ci/cross", " cargo staticlib "),
    "cmake -B build && cmake --build build": (CONSUMERS, 'build library "$source"'),
    "cmake --install build": (CONSUMERS, "cmake --install library"),
    "add_subdirectory(tebak)": (CONSUMER, 'add_subdirectory("${FROM}" tebak)'),
    "target_link_libraries(app tebak::tebak)": (CONSUMER, "tebak::${library}"),
    "cmake -B build --toolchain m0.cmake -DTEBAK_RUST_TARGET=thumbv6m-none-eabi -DTEBAK_SMALL=ON": (
        "examples/firmware/run",
        "-DTEBAK_RUST_TARGET=$target -DTEBAK_SMALL=ON",
    ),
}

# Small inputs in place of those that a reader brings.
STAND_INS = {
    r"\bTRAIN\b": "LICENSE-APACHE",
    r"\b(DEV|TEST)\b": "LICENSE-MIT",
    r"\bSIZE\b": "16KiB",
    r"\S+-ud-\w+\.conllu": "tests/manual.conllu",
}


class Failure(Exception):
    """An example that does not do what the manual says."""


@dataclass
class Reader:
    """Follows one page from top to bottom."""

    folder: Path
    environment: dict[str, str]
    # For each file that no command has used yet, what such a command would contain.
    unused: set[str] = field(default_factory=set)

    def follow(self, language: str, body: str, prose_before: str) -> str:
        """Runs a block, and gives it back with the output that it really has."""
        if language == "console":
            return self.console(body)
        if language in ("sh", "cmake"):
            for line in body.splitlines():
                self.line(language, re.sub(r"(^|\s+)#.*", "", line))
        elif language in SOURCES:
            names = re.findall(r"`([\w./]+\.\w+)`", prose_before.rstrip().rpartition("\n\n")[2])
            if not names:
                raise Failure("the paragraph before this block names no file for it")
            (self.folder / names[-1]).write_text(body)
            self.unused.add("cargo run" if language == "rust" else names[-1])
        elif language != "text":
            raise Failure(f"nothing runs a block that is marked {language!r}")
        return body

    def console(self, body: str) -> str:
        transcript = ""
        for command in re.findall(r"^\$ (.*\n(?:> .*\n)*)", body, re.MULTILINE):
            printed = self.run(command.replace("\n> ", "\n")).splitlines()
            transcript += "$ " + command + "".join(line.rstrip() + "\n" for line in printed)
            if printed:
                self.unused = {use for use in self.unused if use not in transcript}
        if not transcript:
            raise Failure("this block has no `$` command")
        return transcript

    def line(self, language: str, line: str) -> None:
        if line in ELSEWHERE:
            file, text = ELSEWHERE[line]
            if text not in (ROOT / file).read_text():
                raise Failure(f"{line}: {file} no longer has {text!r}")
        elif language == "cmake":
            raise Failure(f"{line}: nothing runs this")
        elif line.startswith("benches/"):
            if not os.access(ROOT / line.split()[0], os.X_OK):
                raise Failure(f"{line}: there is no such benchmark")
        elif line.startswith("tebak type"):
            self.type(line)
        else:
            for placeholder, stand_in in STAND_INS.items():
                line = re.sub(placeholder, stand_in, line)
            self.run(line)

    def start(self, command: str, stdin: int, stdout: int) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            ["timeout", str(TIMEOUT), "bash", "-eo", "pipefail", "-c", STRICT + command],
            cwd=self.folder,
            env=self.environment,
            stdin=stdin,
            stdout=stdout,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        )

    def run(self, command: str) -> str:
        process = self.start(command, subprocess.DEVNULL, subprocess.PIPE)
        printed = process.communicate()[0].decode()
        if process.returncode:
            raise Failure(f"$ {command.strip()}\n-- exit status {process.returncode}\n{printed}")
        return printed

    def type(self, command: str) -> None:
        """Types a slip into the editor, on a terminal, and leaves with Esc."""
        terminal, device = pty.openpty()
        termios.tcsetwinsize(device, (24, 80))
        process = self.start(command, device, device)
        screen = b""
        for awaited, keys in (b"\x1b[", b"thank yuo "), (b"hank you", b"\x1b"):
            while awaited not in screen and select.select([terminal], [], [], 10)[0]:
                screen += os.read(terminal, 1 << 16)
            os.write(terminal, keys)
        status = process.wait()
        os.close(terminal)
        os.close(device)
        if status or b"hank you" not in screen:
            raise Failure(f"$ {command}\n-- exit status {status}\n{screen!r}")


def mirror(folder: Path, library: Path) -> None:
    (folder / "target/capi").mkdir(parents=True)
    (folder / "target/capi/libtebak.a").symlink_to(library)
    for entry in ROOT.iterdir():
        if entry.is_dir() and entry.name not in ("target", "build", ".git"):
            (folder / entry.name).symlink_to(entry)
    for name in "Cargo.toml", "LICENSE-APACHE", "LICENSE-MIT":
        shutil.copy(ROOT / name, folder)


def broken_links(page: Path) -> Iterator[str]:
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", FENCE.sub("", page.read_text())):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists():
            yield link
        elif anchor:
            headings = re.findall(r"^#+ (.*)", FENCE.sub("", target.read_text()), re.MULTILINE)
            if anchor not in (
                re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings
            ):
                yield link


def check(page: Path, library: Path, environment: dict[str, str], update: bool) -> list[str]:
    text = updated = page.read_text()
    name = os.path.relpath(page, ROOT)
    failures = [f"{name}: the link to {link} is broken" for link in broken_links(page)]
    with tempfile.TemporaryDirectory() as temporary:
        reader = Reader(Path(temporary, "tebak"), environment)
        mirror(reader.folder, library)
        for block in FENCE.finditer(text):
            before, shown = text[: block.start()], block[3]
            try:
                real = reader.follow(block[2].strip(), shown, before)
                if real != shown and not update:
                    difference = difflib.ndiff(shown.splitlines(), real.splitlines())
                    raise Failure("\n".join(["- is shown, + was printed", *difference]))
                updated = updated.replace(shown, real)
            except Failure as failure:
                failures.append(f"{name}:{len(before.splitlines()) + 1}: {failure}")
    if updated != text:
        page.write_text(updated)
    return failures + [f"{name}: no console block succeeds with {use}" for use in reader.unused]


def existing(path: str) -> Path:
    return Path(path).resolve(strict=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("tebak", type=existing, help="the command, under that name")
    parser.add_argument("library", type=existing, help="libtebak.a")
    parser.add_argument("pages", type=existing, nargs="*", help="all by default")
    parser.add_argument("--update", action="store_true", help="write the real output into them")
    options = parser.parse_args()
    pages = options.pages or [
        ROOT / "README.md",
        ROOT / "models/README.md",
        *ROOT.glob("docs/*.md"),
    ]
    javac = shutil.which("javac") or sys.exit("The Java example needs a JDK.")
    environment = os.environ | {
        "PATH": f"{options.tebak.parent}{os.pathsep}{os.environ['PATH']}",
        "JAVA_HOME": str(Path(javac).resolve().parents[1]),
        "CARGO_NET_OFFLINE": "true",
    }
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = pool.map(
            lambda page: check(page, options.library, environment, options.update), pages
        )
        failures = [failure for result in results for failure in result]
    if failures:
        sys.exit("\n\n".join(failures))
    blocks = sum(len(FENCE.findall(page.read_text())) for page in pages)
    print(f"The {blocks} blocks and the links of {len(pages)} pages hold.")


if __name__ == "__main__":
    main()
