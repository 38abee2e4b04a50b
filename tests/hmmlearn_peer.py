"""Holds the command to hmmlearn 0.3.3, within 1e-5 relative. Usage: hmmlearn_peer.py TEBAK"""

import json
import logging
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from hmmlearn.hmm import CategoricalHMM, GaussianHMM

TEBAK = Path(sys.argv.pop(1)).resolve()
LENGTHS = [1, 2, 700, 300, 41]


def tebak(folder, *arguments):
    command = [TEBAK, "hmm", *arguments]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout


def transitions(random, states, left_to_right):
    rows = random.dirichlet(np.ones(states), states) + 2 * np.eye(states)
    if left_to_right:
        rows = np.triu(np.tril(rows, 1)) + 20 * np.eye(states)
    return rows / rows.sum(axis=1, keepdims=True)


class Agreement(unittest.TestCase):
    worst = 0.0

    def assert_close(self, found, expected):
        """Relative to each number, or to 1e-4 for smaller ones."""
        error = np.max(np.abs(np.array(found) - expected) / np.maximum(np.abs(expected), 1e-4))
        Agreement.worst = max(Agreement.worst, error)
        self.assertLessEqual(error, 1e-5)

    def compare(self, peer, model, seed):
        """Checks the three problems, and gives Tebak's model after one step; the peer takes one too."""
        states = [f"S{state}" for state in range(peer.n_components)]
        model |= {
            "states": states,
            "start": peer.startprob_.tolist(),
            "transitions": peer.transmat_.tolist(),
        }
        sequences = [peer.sample(length, random_state=seed + length)[0] for length in LENGTHS]
        if "mixtures" in model:
            sequences = [sequence.astype(np.float32).astype(float) for sequence in sequences]
        lines = (" ".join(",".join(map(str, step)) for step in sequence) for sequence in sequences)

        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "m.json").write_text(json.dumps(model))
            Path(folder, "data").write_text("\n".join(lines))
            answers = [
                map(
                    json.loads,
                    tebak(folder, command, "-m", "m.json", "data", "--json").splitlines(),
                )
                for command in ["score", "decode", "posteriors"]
            ]
            tebak(
                folder, "train", "data", "--init", "m.json", "--iterations", "1", "-o", "new.json"
            )
            trained = json.loads(Path(folder, "new.json").read_text())

        for sequence, score, decode, posteriors in zip(sequences, *answers, strict=True):
            self.assert_close(score["ln_prob"], peer.score(sequence))
            ln_prob, path = peer.decode(sequence)
            self.assert_close(decode["ln_prob"], ln_prob)
            self.assertEqual(decode["path"], [states[state] for state in path])
            self.assert_close(posteriors["posteriors"], peer.predict_proba(sequence))
        peer.fit(np.concatenate(sequences), LENGTHS)
        self.assert_close(trained["start"], peer.startprob_)
        self.assert_close(trained["transitions"], peer.transmat_)
        return trained

    def shapes(self):
        for states, left_to_right in [(2, False), (5, True), (16, False), (45, False)]:
            random = np.random.default_rng(states)
            start = np.eye(states)[0] if left_to_right else random.dirichlet(np.ones(states))
            yield states, random, start, transitions(random, states, left_to_right)

    def test_discrete(self):
        for states, random, start, rows in self.shapes():
            peer = CategoricalHMM(states, n_features=12, init_params="", n_iter=1)
            peer.startprob_, peer.transmat_ = start, rows
            peer.emissionprob_ = random.dirichlet(np.ones(12), states)
            model = {"symbols": list(map(str, range(12))), "emissions": peer.emissionprob_.tolist()}
            self.assert_close(self.compare(peer, model, states)["emissions"], peer.emissionprob_)

    def test_gaussian(self):
        for states, random, start, rows in self.shapes():
            peer = GaussianHMM(states, "diag", covars_prior=0, init_params="", n_iter=1)
            peer.startprob_, peer.transmat_, peer.n_features = start, rows, 3
            peer.means_, variances = (
                random.normal(10, 2, (states, 3)),
                random.uniform(0.5, 2, (states, 3)),
            )
            peer.covars_ = variances
            pairs = zip(peer.means_.tolist(), variances.tolist(), strict=True)
            model = {
                "mixtures": [[{"mean": mean, "variance": variance}] for mean, variance in pairs]
            }
            trained = [mixture[0] for mixture in self.compare(peer, model, states)["mixtures"]]
            self.assert_close([each["mean"] for each in trained], peer.means_)
            self.assert_close(
                [each["variance"] for each in trained], peer.covars_.diagonal(axis1=1, axis2=2)
            )

    @classmethod
    def tearDownClass(cls):
        print(f"\nthe widest relative gap is {cls.worst:.2g}")


if __name__ == "__main__":
    logging.getLogger("hmmlearn").setLevel(logging.ERROR)
    unittest.main()
