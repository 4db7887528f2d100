"""Rows 8 and 10: how `reduce` grows, and a formula of a real size."""

import shutil
from pathlib import Path

from measure import Table, agree, cost, heading, row, run, verdict
from tools import ROOT, Tools

FLIPS = 1001


def moves_per_flip(tools: Tools) -> float:
    """What it adds to undo and redo the witness, so that the final checks are left out."""
    flips = Path("g.witness").read_text().split()
    Path("long.witness").write_text("\n".join(flips + flips[::-1] + flips))
    short, long = (
        int(run([tools.probe, "moves", "out", name]).output)
        for name in ("g.witness", "long.witness")
    )
    return (long - short) / (2 * len(flips))


def growth(tools: Tools) -> bool:
    measures = "Cells a vertex", "Nanoseconds a cell", "Bytes a cell", "Moves a flip"
    title = f"8. `reduce --kit {tools.kit}`"
    heading(title, "Family", "Vertices", "Cells", "Cost", "CPU time", *measures)
    holds = True
    for family in "random", "prism", "honeycomb":
        rates = []
        for vertices in tools.sizes:
            walk = "--flips", FLIPS, "--seed", 1, "--witness", "g.witness"
            tools.do("generate", "--family", family, "-n", vertices, *walk, "-o", "g.ncl")
            options = "--kit", tools.kit, "--max-cells", "2e10"
            done = tools.do("reduce", "g.ncl", *options, "-o", "out")
            cells = done.json()["width"] * done.json()["height"]
            agree("whether the level is whole", Path("out/level.xsb").stat().st_size > cells, True)
            per_cell = [done.seconds * 1e9 / cells, done.mebibytes * 2**20 / cells]
            rates.append([cells / vertices, *per_cell, moves_per_flip(tools)])
            shutil.rmtree("out")
            shown = (f"{rate:.3g}" for rate in rates[-1])
            row(family, vertices, f"{cells:.2e}", cost(done), f"{done.cpu:.3g} s", *shown)
        grown = [large / small for small, large in zip(*rates, strict=True)]
        row(family, "Growth", "", "", "", *(f"{ratio:.2f}×" for ratio in grown))
        side = (tools.sizes[1] / tools.sizes[0]) ** 0.5
        holds &= max(grown[:3]) <= 1.5 and grown[3] <= side
    return verdict(holds, "the first three should grow by 1.5× at most, and moves as the side does")


def formula(tools: Tools) -> bool:
    source = ROOT / "examples" / "twenty.cnf"
    made = tools.do("reduce", source, "--solve", "-o", "out")
    files = sorted(path for path in Path("out").iterdir() if path.is_file())
    table = Table("10. A formula of 20 variables and 91 clauses", "sha256sum", "Vertices")
    table.add("reduce --solve", made, run(["sha256sum", *files]), made.json()["vertices"])
    tools.do("audit", "out")
    tools.do("replay", "out/level.xsb", "out/solution.lurd")
    tools.do("project", "out", "out/solution.lurd", "-o", "model")
    tools.do("replay", source, "model")
    is_small = made.json()["vertices"] <= 12_000 and made.mebibytes <= 2048
    return table.close(1 / 30) & verdict(is_small, "at most 12,000 vertices, in 2 GiB")
