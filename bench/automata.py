"""Row 4: minimal automata, beside Mata."""

from pathlib import Path

from measure import Table, agree, run, steady
from tools import DRIVERS, ROOT, Tools

BOARDS = ["and-ab", "and-c", "or-a", "or-b", "or-c"]


def minimal(tools: Tools) -> bool:
    python = tools.python("libmata", "1.19.4")
    table = Table("4. The minimal automaton of a board", "Mata")
    for name in BOARDS:
        board = ROOT / "workbench" / "chain" / "kits" / "paper" / f"{name}.board"
        ours = steady([tools.probe, "minimize", board])
        Path("automata.json").write_text(ours.output)
        theirs = run([python, DRIVERS / "run_mata.py", "automata.json"])
        given, states = (ours.json()[key]["states"] for key in ("given", "minimal"))
        agree("the automaton", (states, True), (theirs.json()["states"], theirs.json()["equal"]))
        table.add(
            f"{name}, {given:,} states to {states}", ours.by_own_clock(), theirs.by_own_clock()
        )
    return table.close(50)
