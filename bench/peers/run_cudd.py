"""Decides a constraint graph with CUDD: run_cudd.py GRAPH.json ORDER.json.

Prints the answer and the time taken, as JSON. The number of reachable orientations and the length
of a shortest witness are worked out after the clock has stopped.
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


def distance(bdd: Any, near: dict[str, Any], goal: Any, start: Any, is_point: bool) -> int | None:
    """The fewest flips from `goal` to `start`, or None if finding out takes over 10 s.

    If the goal is one orientation, that is a flip for each edge that it reverses and two for each
    flip away from the start. So only those are counted.
    """
    flips: int = sum(bdd.pick(goal, set(near)).values()) if is_point else 0
    deadline = time.process_time() + 10
    while time.process_time() < deadline:
        before = None
        while is_point and goal != before:
            before = goal
            for name, rule in near.items():
                goal |= bdd.let({name: True}, goal) & rule
        if goal & start != bdd.false:
            return flips
        wider = goal
        for name, rule in near.items():
            wider |= bdd.exist([name], goal) & rule
        goal, flips = wider, flips + 1 + is_point
    return None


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
    for edge in graph["edges"]:
        turned = is_reversed[edge["name"]]
        for vertex, inward in (edge["from"], turned), (edge["to"], ~turned):
            ends[vertex].append((inward, edge["weight"]))
    rule = {v["name"]: at_least(bdd, ends[v["name"]], v["inflow"]) for v in graph["vertices"]}
    edges = {edge["name"]: edge for edge in graph["edges"]}
    near = {name: rule[edges[name]["from"]] & rule[edges[name]["to"]] for name in order}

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
        "states": bdd.count(reached, len(order)),
        "shortest": None,
    }
    if is_solvable:
        report["shortest"] = distance(bdd, near, goal & reached, start, "flip" in graph)
    print(json.dumps(report))


if __name__ == "__main__":
    main()
