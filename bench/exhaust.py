"""Rows 1 and 3: exhaustive search, beside SPIN."""

import json
import re
from pathlib import Path
from typing import Any

from measure import Run, Table, agree, run, verdict
from tools import Tools, need

SPIN_FLAGS = "-DBFS -DSAFETY -DNOREDUCE -DNOFAIR -DNOBOUNDCHECK -DNOCLAIM -DMEMLIM=16000"
# Vertices and seed.
GRAPHS = [(26, 1), (30, 1)]
# Width, height and the places of the blocks in an open room.
ROOMS = [
    (6, 5, [(1, 1), (2, 3), (3, 2), (4, 1)]),
    (7, 6, [(1, 1), (2, 3), (3, 2), (4, 4)]),
]


def spin(declarations: str, moves: list[tuple[str, str]], goal: str, bits: int) -> tuple[Run, int]:
    """Checks that the goal is out of reach, with a table of 2**bits slots. Counts the states."""
    need("spin", "spin")
    steps = "".join(f":: d_step {{ {guard} -> {effect} }}\n" for guard, effect in moves)
    check = f":: d_step {{ {goal} -> assert(false) }}\n"
    model = f"{declarations}\nactive proctype play() {{ end: do\n{steps}{check}od }}\n"
    Path("model.pml").write_text(model)
    run(["spin", "-a", "model.pml"])
    run(["cc", "-O3", "-march=native", "-w", *SPIN_FLAGS.split(), "-o", "pan", "pan.c"])
    done = run(["./pan", "-n", f"-w{bits}"])
    agree("the answer", "errors: 0", re.findall(r"errors: \d+", done.output)[0])
    agree("whether the search ended", True, "Search not completed" not in done.output)
    return done, round(float(re.findall(r"(\S+) states, stored", done.output)[0]))


def graph_model(graph: Any) -> tuple[str, list[tuple[str, str]], str]:
    """A bit for each edge, which is set when it is reversed."""
    edges, moves = list(enumerate(graph["edges"])), []
    for vertex in graph["vertices"]:
        ends = [(k, f"e{k}", e["weight"]) for k, e in edges if e["from"] == vertex["name"]]
        ends += [(k, f"!e{k}", e["weight"]) for k, e in edges if e["to"] == vertex["name"]]
        for k, inward, _ in ends:
            rest = " + ".join(f"{weight} * ({other})" for j, other, weight in ends if j != k)
            moves.append((f"{inward} && {rest} >= {vertex['inflow']}", f"e{k} = !e{k}"))
    last = [f"{'' if edge['name'] in graph['flip'] else '!'}e{k}" for k, edge in edges]
    return "bit " + ", ".join(f"e{k}" for k, _ in edges) + ";", moves, " && ".join(last[::-1])


def graphs(tools: Tools) -> bool:
    table = Table("1. Exhaust an unsolvable constraint graph", "SPIN", "Bytes a state")
    most, idle = 0.0, run([tools.push1, "--version"]).mebibytes
    for vertices, seed in GRAPHS:
        tools.do(
            "generate", "--family", "unsolvable", "-n", vertices, "--seed", seed, "-o", "g.json"
        )
        graph = json.loads(Path("g.json").read_text())
        ours = tools.solve("g.json", "list")
        states = ours.json()["states"]
        theirs, stored = spin(*graph_model(graph), states.bit_length() + 1)
        agree("the answer and the states", (ours.json()["answer"], states), ("no", stored))
        size = (ours.mebibytes - idle) * 2**20 / states
        most = max(most, size)
        table.add(f"{len(graph['edges'])} edges, {states:,} states", ours, theirs, f"{size:.1f}")
    return table.close(10) & verdict(most <= 24, f"at most {most:.1f} bytes a state, of 24")


def room(width: int, height: int, blocks: list[tuple[int, int]]) -> list[str]:
    """The goal is down a corridor that holds two blocks, either of which could move alone."""
    rows = ["".join("-$"[(x, y) in blocks] for x in range(width)) for y in range(height)]
    rows[0] = "@" + rows[0][1:] + "-$-$-."
    rows = ["", "", *("$$" + row for row in rows), "", ""]
    return [row.ljust(width + 10, "$") for row in rows]


def room_model(rows: list[str]) -> tuple[str, list[tuple[str, str]], str]:
    """A bit for each cell, 8 to a byte, and the agent's cell."""
    width, cells = len(rows[0]), "".join(rows)
    bits = "".join(str(int(cell == "$")) for cell in cells)
    start = [str(int(bits[k : k + 8][::-1], 2)) for k in range(0, len(bits), 8)]
    text = f"byte at = {cells.index('@')};\nbyte b[{len(start)}] = {{ {', '.join(start)} }};\n"
    text += "#define BLOCK(c) (b[(c) >> 3] >> ((c) & 7) & 1)\n"
    text += "#define FLIP(c) b[(c) >> 3] = b[(c) >> 3] ^ 1 << ((c) & 7)\n"
    moves = []
    for offset in -1, -width, 1, width:
        near, far = f"at + ({offset})", f"at + ({2 * offset})"
        push = f"FLIP({near}); FLIP({far}); at = {near}"
        moves += [(f"!BLOCK({near})", f"at = {near}"), (f"BLOCK({near}) && !BLOCK({far})", push)]
    return text, moves, f"at == {cells.index('.')}"


def boards(tools: Tools) -> bool:
    table = Table("3. Exhaust a Push-1 board", "SPIN", "Our states", "Gain of all cores")
    for width, height, blocks in ROOMS:
        rows = room(width, height, blocks)
        Path("room.xsb").write_text("\n".join(rows) + "\n")
        ours = tools.solve("room.xsb", "list")
        states = ours.json()["states"]
        theirs, stored = spin(*room_model(rows), states.bit_length() + 5)
        agree("the answer", ours.json()["answer"], "no")
        gain = tools.gain("room.xsb", "list", ours)
        table.add(f"{stored:,} positions", ours, theirs, f"{states:,}", gain)
    return table.close(30)
