"""Rows 7 and 8: large files beside sha256sum, and the growth of `reduce`."""

import filecmp
import math
import shutil
from pathlib import Path

from measure import Table, agree, cost, heading, row, run, verdict
from tools import Tools

SIZE = 10**8


def files(tools: Tools) -> bool:
    # Grow the graph until the level is large enough, and then its witness.
    vertices, flips = 20, 401
    while True:
        walk = "--flips", flips, "--seed", 1, "--witness", "g.witness"
        tools.do("generate", "-n", vertices, *walk, "-o", "g.ncl")
        options = "--kit", "paper", "--witness", "g.witness", "--binary"
        made = tools.do("reduce", "g.ncl", *options, "-o", "out").json()
        cells, moves = made["width"] * made["height"], made["moves"]
        if cells < SIZE:
            vertices = 2 * math.ceil(0.55 * vertices * SIZE / cells)
        elif moves < SIZE:
            flips = math.ceil(1.1 * flips * SIZE / moves)
        else:
            break
    level, solution = "out/level.xsb", "out/solution.lurd"
    table = Table("7. Large files", "sha256sum")
    replayed = tools.do("replay", level, solution)
    agree("the number of moves", replayed.json()["moves"], moves)
    table.add(f"replay {moves:.2e} moves", replayed, run(["sha256sum", level, solution]))
    written = tools.do("convert", "out/level.bin", "-o", "level.xsb")
    agree("whether the levels are equal", filecmp.cmp(level, "level.xsb", shallow=False), True)
    table.add(f"write {cells:.2e} cells", written, run(["sha256sum", "level.xsb"]))
    audited = tools.do("audit", "out")
    table.add(f"audit {cells:.2e} cells, and every stage", audited, run(["sha256sum", level]))
    return table.close(0.2)


def growth(tools: Tools) -> bool:
    measures = "Cells a vertex", "Nanoseconds a cell", "Bytes a cell"
    heading(f"8. `reduce --kit {tools.kit}`", "Vertices", "Cells", "Cost", "CPU time", *measures)
    rates = []
    for vertices in tools.sizes:
        tools.do("generate", "-n", vertices, "--seed", 1, "-o", "g.ncl")
        done = tools.do("reduce", "g.ncl", "--kit", tools.kit, "--max-cells", "2e10", "-o", "out")
        cells = done.json()["width"] * done.json()["height"]
        agree("whether the level is whole", Path("out/level.xsb").stat().st_size > cells, True)
        shutil.rmtree("out")
        rates.append([cells / vertices, done.seconds * 1e9 / cells, done.mebibytes * 2**20 / cells])
        shown = (f"{rate:.3g}" for rate in rates[-1])
        row(vertices, f"{cells:.2e}", cost(done), f"{done.cpu:.3g} s", *shown)
    grown = [large / small for small, large in zip(*rates, strict=True)]
    row("Growth", "", "", "", *(f"{ratio:.2f}×" for ratio in grown))
    holds = grown[0] < 2 and max(grown[1:]) < 1.3
    return verdict(holds, "these should grow by less than 2×, 1.3× and 1.3×")
