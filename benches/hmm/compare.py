"""Times Tebak beside hmmlearn's scaling mode, on random dense models.

Forward and Viterbi go through the C API. A Baum-Welch iteration is the difference between a long
and a short run of the command, so that starting it and reading files do not count. The two take
turns, and each one's median round counts.
"""

import ctypes
import json
import logging
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from hmmlearn.hmm import CategoricalHMM  # type: ignore[import-untyped]

SYMBOLS = 1000
SEQUENCES, STEPS = 10, 2000
ROUNDS = 7
EXTRA_ITERATIONS = 10

Job = Callable[[], object]


def seconds(job: Job) -> float:
    """Of a second pass, so that no job pays for another's use of the caches."""
    job()
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


class Case:
    """One model and its sequences, in both libraries."""

    def __init__(self, states: int, command: str, library: ctypes.CDLL, work: Path) -> None:
        random = np.random.default_rng(states)
        self.start = random.dirichlet(np.ones(states))
        self.transitions = random.dirichlet(np.ones(states), states)
        self.emissions = random.dirichlet(np.ones(SYMBOLS), states)
        self.sequences = random.integers(SYMBOLS, size=(SEQUENCES, STEPS), dtype=np.uint32)
        self.column = self.sequences.reshape(-1, 1).astype(np.int64)
        self.command, self.library, self.work = command, library, work

        model = {
            "states": [f"S{state}" for state in range(states)],
            "symbols": [str(symbol) for symbol in range(SYMBOLS)],
            "start": self.start.tolist(),
            "transitions": self.transitions.tolist(),
            "emissions": self.emissions.tolist(),
        }
        (work / "model.json").write_text(json.dumps(model))
        np.savetxt(work / "sequences", self.sequences, fmt="%d")
        self.tebak("compile", "model.json", "-o", "model.tbk")
        self.blob = (work / "model.tbk").read_bytes()
        self.hmm = (ctypes.c_size_t * 96)()
        self.call("open", self.blob, ctypes.c_size_t(len(self.blob)))
        library.tebak_hmm_scratch_size.restype = ctypes.c_size_t
        size = library.tebak_hmm_scratch_size(self.hmm, ctypes.c_size_t(STEPS))
        self.scratch = (ctypes.create_string_buffer(size), ctypes.c_size_t(size))

    def tebak(self, *arguments: str) -> str:
        command = [str(Path(self.command).resolve()), *arguments]
        return subprocess.run(
            command, cwd=self.work, check=True, capture_output=True, text=True
        ).stderr

    def call(self, function: str, *arguments: object) -> None:
        if status := getattr(self.library, f"tebak_hmm_{function}")(self.hmm, *arguments):
            raise RuntimeError(f"{function} gave the status {status}")

    def total(self, function: str, *outputs: object) -> float:
        total, ln_prob = 0.0, ctypes.c_double()
        for sequence in self.sequences:
            symbols = (ctypes.c_void_p(sequence.ctypes.data), ctypes.c_size_t(STEPS))
            self.call(function, *symbols, *self.scratch, *outputs, ctypes.byref(ln_prob))
            total += ln_prob.value
        return total

    def train(self, iterations: int) -> None:
        flags = ["--init", "model.tbk", "--tolerance", "0", "--iterations", str(iterations)]
        if f"iteration {iterations}:" not in self.tebak(
            "hmm", "train", "sequences", "-o", "out", *flags
        ):
            raise RuntimeError("training stopped early")

    def peer(self) -> CategoricalHMM:
        peer = CategoricalHMM(
            len(self.start), n_features=SYMBOLS, implementation="scaling", init_params="", n_iter=1
        )
        peer.startprob_, peer.transmat_ = self.start, self.transitions
        peer.emissionprob_ = self.emissions
        return peer

    def one_round(self) -> list[tuple[float, float]]:
        """Seconds for Tebak and for hmmlearn, at forward, Viterbi and Baum-Welch."""
        peer, lengths, path = self.peer(), [STEPS] * SEQUENCES, (ctypes.c_uint32 * STEPS)()
        iterations = seconds(lambda: self.train(1 + EXTRA_ITERATIONS)) - seconds(
            lambda: self.train(1)
        )
        return [
            (
                seconds(lambda: self.total("forward")),
                seconds(lambda: peer.score(self.column, lengths)),
            ),
            (
                seconds(lambda: self.total("viterbi", path)),
                seconds(lambda: peer.decode(self.column, lengths)),
            ),
            (iterations / EXTRA_ITERATIONS, seconds(lambda: self.peer().fit(self.column, lengths))),
        ]


def main() -> None:
    command, library, *sizes = sys.argv[1:]
    # It warns that the data is too little to fit the larger models.
    logging.getLogger("hmmlearn").setLevel(logging.ERROR)
    print("ns a step: Tebak / hmmlearn = times as fast")
    print(f"{'states':>6} {'forward':>26} {'Viterbi':>26} {'Baum-Welch iteration':>26}")
    for states in map(int, sizes or ["4", "16", "45", "64", "256"]):
        with tempfile.TemporaryDirectory() as work:
            case = Case(states, command, ctypes.CDLL(str(Path(library).resolve())), Path(work))
            expected = case.peer().score(case.column, [STEPS] * SEQUENCES)
            if abs(case.total("forward") / expected - 1) > 1e-5:
                sys.exit("the likelihoods differ")
            cells = []
            for rounds in zip(
                *(case.one_round() for _ in range(ROUNDS if states < 100 else 3)), strict=True
            ):
                ours, theirs = (
                    statistics.median(side) * 1e9 / SEQUENCES / STEPS
                    for side in zip(*rounds, strict=True)
                )
                cells.append(f"{ours:.0f} / {theirs:.0f} = {theirs / ours:.1f}")
            print(f"{states:>6}", *(f"{cell:>26}" for cell in cells), flush=True)


if __name__ == "__main__":
    main()
