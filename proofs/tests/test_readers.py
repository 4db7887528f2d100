"""Whatever the readers in `Statement.lean` take, `push1` must take too, and read the same way.

`just proofs` builds both first. PUSH1 may name another `push1` than the debug build.
"""

import json
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROOFS = Path(__file__).resolve().parents[1]
PUSH1 = Path(os.environ.get("PUSH1", PROOFS.parent / "target" / "debug" / "push1")).resolve()
CASES = 4000

GRAPH = "version 1\nvertex u 2\nedge e1 u v 2\nedge e2 u v 2\nedge e3 v u 2\nflip e1 e3\n"
GRAPH_PIECES = [
    *["u", "v", "w", "e1", "e2", "0", "1", "_0", "+", "-", "4294967296"],
    *[" ", "\t", "#", "\n", "\r"],
    *["\x00", "\x1c", "\x85", "\xa0", "\u200b", "\ufeff", "\u0662", "\nversion 1\n", "\nflip\n"],
    *["\nvertex w 0\n", "\nvertex v\n", "\nEDGE e4 u u 1\n", "\ngoal e1\n", "\nflip e2\n"],
]
LEVELS = [
    "; rules: push-1\n$$$$\n@$-.\n$-$$\n",
    "; rules: push-1f\n#####\n#@$.#\n#---#\n#####\n",
    "-.-\n-$\n-@-\n---\n",
    "@ $ .\n$   $\n",
    "@-.\n",
]
LEVEL_PIECES = [
    *"$@.+-_#* \t\n\r3;>\xa0\ufeff",
    *["\n\n", "---\n", "\n; rules: push-1\n", "\n; rules: push-1f\n", "\n; rules: push-2f\n"],
]
# Each of these is outside the formats.
FORBIDDEN = [
    ("ncl", GRAPH.replace("u v 2", "u v 1_0", 1)),
    ("ncl", GRAPH + "edge e4 u u 2\n"),
    ("ncl", GRAPH.replace("vertex u 2", "vertex u 3")),
    ("ncl", GRAPH.replace("flip e1 e3", "flip e3")),
    ("xsb", "; rules: push-1f\n; rules: push-1\n#@.#\n"),
]


def mutated(rng: random.Random, text: str, pieces: list[str]) -> str:
    for _ in range(rng.randrange(4)):
        at = rng.randrange(len(text) + 1)
        text = text[:at] + rng.choice(["", *pieces]) + text[at + rng.randrange(2) :]
    return text


def as_push1_reads(path: Path) -> Any:
    """The file in the form that `Read.lean` prints, or the error."""
    is_graph = path.suffix == ".ncl"
    output = path.with_name("read.json" if is_graph else "read.xsb")
    done = subprocess.run([PUSH1, "convert", path, "-o", output], capture_output=True, text=True)
    if done.returncode != 0:
        return done.stderr
    if not is_graph:
        rules, *rows = output.read_text().splitlines()
        return rows if rules in ["; rules: push-1", "; rules: push-1f"] else rules
    graph = json.loads(output.read_text())
    edges = [[edge[key] for key in ["name", "from", "to", "weight"]] for edge in graph["edges"]]
    needs = [[vertex["name"], vertex["inflow"]] for vertex in graph["vertices"]]
    return [edges, sorted(needs), sorted(graph["flip"])]


class Readers(unittest.TestCase):
    def read_in_lean(self, files: list[tuple[str, str]]) -> list[tuple[Path, Any]]:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        paths = [folder / f"{number}.{kind}" for number, (kind, _) in enumerate(files)]
        for path, (_, text) in zip(paths, files, strict=True):
            path.write_bytes(text.encode())
        printed = subprocess.run(
            ["lake", "env", "lean", "--run", "tests/Read.lean"],
            input="".join(f"{path}\n" for path in paths).encode(),
            cwd=PROOFS,
            stdout=subprocess.PIPE,
            check=True,
        ).stdout
        return list(zip(paths, map(json.loads, printed.splitlines()), strict=True))

    def test_what_the_formats_forbid_is_refused(self) -> None:
        for path, read in self.read_in_lean(FORBIDDEN):
            self.assertIsNone(read, path.read_bytes())
            self.assertIsInstance(as_push1_reads(path), str, path.read_bytes())

    def test_what_lean_reads_push1_reads_alike(self) -> None:
        rng = random.Random(1)
        files = [("ncl", mutated(rng, GRAPH, GRAPH_PIECES)) for _ in range(CASES)]
        files += [("xsb", mutated(rng, rng.choice(LEVELS), LEVEL_PIECES)) for _ in range(CASES)]
        taken = [entry for entry in self.read_in_lean(sorted(set(files))) if entry[1] is not None]
        for path, read in taken:
            if path.suffix == ".ncl":
                read = [read[0], sorted(read[1]), sorted(read[2])]
            with self.subTest(text=path.read_bytes()):
                self.assertEqual(as_push1_reads(path), read)
        for kind in [".ncl", ".xsb"]:
            self.assertGreater(sum(path.suffix == kind for path, _ in taken), 50)


if __name__ == "__main__":
    unittest.main()
