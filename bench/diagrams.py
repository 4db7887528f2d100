"""Row 2: constraint graphs that are too large to list, beside CUDD."""

import math
from pathlib import Path

from measure import Table, agree, run
from tools import DRIVERS, Tools

# The target is the end of a random walk of 50 flips for each vertex.
PLANTED = [("prism", 100), ("prism", 300), ("random", 60), ("random", 100)]
# A prefix and clauses, in QDIMACS.
FORMULAS = [
    ("a 1, e 2", "1 -2, -1 2"),
    ("e 2, a 1", "1 -2, -1 2"),
    ("a 1, e 2, a 3, e 4", "1 -2, -1 2, 3 -4, -3 4"),
    ("a 1, e 2 4, a 3", "1 -2, -1 2, 3 -4, -3 4"),
]


def compare(tools: Tools, table: Table, work: str) -> None:
    """On the graph in g.json. The solver picks its own method in the run that counts."""
    ours, diagrams = tools.solve("g.json", "shortest"), tools.solve("g.json", "diagrams")
    Path("order.json").write_text(run([tools.probe, "order", "g.json"]).output)
    theirs = run([tools.python("dd", "0.6.0"), DRIVERS / "run_cudd.py", "g.json", "order.json"])
    expected = theirs.json()
    flips = len(ours.json()["witness"] or [])
    for found in ours.json(), diagrams.json():
        agree("the answer", found["answer"], expected["answer"])
        agree("the shortest length", len(found["witness"] or []), expected["shortest"] or flips)
    length = expected["shortest"] or (f"{flips}, which CUDD did not find in time" if flips else "")
    # Our count stops at 2**64.
    counts = diagrams.json()["states"], min(expected["states"], 2**64)
    agree(f"whether the counts {counts} are equal", math.isclose(*counts), True)
    work = f"{work}: {expected['answer']}, {expected['states']:.1e} states"
    table.add(work, ours, theirs.by_own_clock(), f"{diagrams.seconds:.3g} s", length)


def decide(tools: Tools) -> bool:
    table = Table("2. Decide a large constraint graph", "CUDD", "Diagrams alone", "Fewest flips")
    for family, vertices in PLANTED:
        walk = "--flips", 50 * vertices + 1, "--seed", 1
        tools.do("generate", "--family", family, "-n", vertices, *walk, "-o", "g.json")
        compare(tools, table, f"{family}, {vertices} vertices")
    for number, (prefix, clauses) in enumerate(FORMULAS):
        variables = sum(word.strip(",").isdigit() for word in prefix.split())
        lines = "".join(f"{line.strip()} 0\n" for line in f"{prefix},{clauses}".split(","))
        Path("f.qdimacs").write_text(f"p cnf {variables} {clauses.count(',') + 1}\n{lines}")
        tools.do("reduce", "f.qdimacs", "--to", "graph", "-o", number)
        tools.do("convert", f"{number}/graph.ncl", "-o", "g.json")
        compare(tools, table, f"formula `{prefix}`")
    return table.close(1)
