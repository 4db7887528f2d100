"""Row 11: the commands that a researcher waits for, beside the last release."""

import contextlib
from pathlib import Path

from measure import Command, Run, Table, steady, verdict
from tools import RELEASE, ROOT, Tools

EXAMPLES = ROOT / "examples"
SWAP, TWENTY = EXAMPLES / "swap.ncl", EXAMPLES / "twenty.ncl"
AND_BOARD = ROOT / "workbench" / "chain" / "kits" / "compact" / "and-c-ab.board"
PULL = "--solve", "--kit", "pull!-1f", "-o", "out"
# This search finds nothing, so both programs take all its steps.
SEARCH = "search", "board", "--vertex", "OR", "--incoming", "a", "--size", "8x5", "--runs", 8

# The work, its words, and the least ratio. Each program reads the folders that it wrote itself.
WORK: list[tuple[str, Command, float]] = [
    ("reduce twenty.ncl", ["reduce", TWENTY, "--solve", "-o", "twenty"], 4),
    ("reduce 200 vertices", ["reduce", "../g.ncl", "-o", "large"], 4),
    ("the README's command", ["reduce", SWAP, "--solve", "--kit", "paper", "-o", "out"], 4),
    ("reduce swap.ncl, Pull!-1F", ["reduce", SWAP, *PULL], 10),
    ("reduce twenty.ncl, Pull!-1F", ["reduce", TWENTY, *PULL], 10),
    ("reduce twenty.cnf", ["reduce", EXAMPLES / "twenty.cnf", "--solve", "-o", "cnf"], 4),
    ("project its solution", ["project", "cnf", "cnf/solution.lurd"], 2),
    ("render 200 vertices", ["render", "../g.ncl", "-o", "g.svg"], 5),
    ("render a page", ["render", "twenty", "-o", "page.html"], 5),
    ("verify, with a report", ["verify", "-o", "report.html"], 3),
    ("gadget of an AND board", ["gadget", AND_BOARD], 10),
    ("solve a tiny level", ["solve", EXAMPLES / "shove.xsb"], 2),
    ("audit 200 vertices", ["audit", "large"], 0.8),
    ("verify --kit compact", ["verify", "--kit", "compact"], 0.8),
    ("search board", [*SEARCH, "--steps", 25_000], 0.8),
]
# The most cells for each vertex, and the vertices.
AREAS = {"reduce twenty.ncl": (3358, 20), "reduce 200 vertices": (4000, 200)}


def timed(program: Path, folder: str, words: Command) -> Run:
    Path(folder).mkdir(exist_ok=True)
    with contextlib.chdir(folder):
        return steady([program, "--json", *words], codes=(0, 3) if words[0] == "search" else (0,))


def waits(tools: Tools) -> bool:
    old = tools.release()
    tools.do("generate", "-n", 200, "--seed", 1, "-o", "g.ncl")
    table, missed = Table("11. Beside the last release", RELEASE, "Target", "Cells a vertex"), []
    for work, words, target in WORK:
        ours, theirs = timed(tools.push1, "new", words), timed(old, "old", words)
        most, vertices = AREAS.get(work, (0, 0))
        area = ours.json()["width"] * ours.json()["height"] // vertices if vertices else 0
        table.add(work, ours, theirs, f"{target}×", area or "")
        if table.ratios[-1] < target or area > most:
            missed.append(work)
    return verdict(not missed, f"each should meet its target; these do not: {missed or 'none'}")
