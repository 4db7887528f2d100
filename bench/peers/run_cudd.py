"""Decides a constraint graph with CUDD: run_cudd.py GRAPH.json ORDER.json [shortest].

Prints the answer, the number of reachable orientations and the time taken, as JSON. With
`shortest` it also finds the length of a shortest witness, after the clock has stopped.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

from dd import cudd


def at_least(bdd: Any, ends: list[tuple[Any, int]], need: int) -> Any:
    """The orientations in which the weights of the true `ends` add up to `need`."""
    if need <= 0 or not ends:
        return bdd.true if need <= 0 else bdd.false
    (inward, weight), rest = ends[0], ends[1:]
    return bdd.ite(inward, at_least(bdd, rest, need - weight), at_least(bdd, rest, need))


def distance(bdd: Any, order: list[str], start: Any, goal: Any, reached: Any) -> int:
    """The fewest flips from `start` to `goal`, by breadth-first search."""
    flips, cubes = 0, [bdd.var(name) for name in reversed(order)]
    while start & goal == bdd.false:
        wider = start
        for cube in cubes:
            wider |= bdd.exist(cube.support, start)
        start, flips = wider & reached, flips + 1
    return flips


def main() -> None:
    graph, order = (json.loads(Path(file).read_text()) for file in sys.argv[1:3])
    bdd = cudd.BDD(memory_estimate=4 << 30)
    bdd.configure(reordering=False)
    begin = time.perf_counter(), time.process_time()
    bdd.declare(*order)
    level = {name: number for number, name in enumerate(order)}
    is_reversed = {edge["name"]: bdd.false for edge in graph["edges"]}
    is_reversed |= {name: bdd.var(name) for name in order}
    ends: dict[str, list[tuple[Any, int]]] = {vertex["name"]: [] for vertex in graph["vertices"]}
    top = dict.fromkeys(ends, len(order))
    for edge in graph["edges"]:
        turned = is_reversed[edge["name"]]
        for vertex, inward in (edge["from"], turned), (edge["to"], ~turned):
            ends[vertex].append((inward, edge["weight"]))
            top[vertex] = min(top[vertex], level.get(edge["name"], len(order)))
    rule = {v["name"]: at_least(bdd, ends[v["name"]], v["inflow"]) for v in graph["vertices"]}
    near = {edge["name"]: rule[edge["from"]] & rule[edge["to"]] for edge in graph["edges"]}

    # Each flip works on all that the one before has found, up the order and then down it.
    start = bdd.true
    for name in reversed(order):
        start &= ~is_reversed[name]
    reached, before, sweep = start, bdd.false, order[::-1]
    while reached != before:
        before = reached
        for name in sweep:
            reached = bdd.exist([name], reached) & near[name]
        sweep.reverse()

    wanted = set(graph.get("flip", [graph.get("goal")]))
    goal = bdd.true
    for name in sorted(is_reversed, key=lambda name: -level.get(name, 0)):
        if name in wanted or "flip" in graph:
            goal &= is_reversed[name] if name in wanted else ~is_reversed[name]
    is_solvable = reached & goal != bdd.false
    report = {
        "seconds": time.perf_counter() - begin[0],
        "cpu": time.process_time() - begin[1],
        "answer": "yes" if is_solvable else "no",
        "states": bdd.count(reached, len(order)) if len(order) < 1000 else None,
    }
    if is_solvable and "shortest" in sys.argv[3:]:
        report["shortest"] = distance(bdd, order, start, goal, reached)
    print(json.dumps(report))


if __name__ == "__main__":
    main()
