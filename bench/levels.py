"""Rows 5 and 6: any solution of a level, beside Fast Downward and the soukoban crate."""

import math
import random
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from measure import Run, Table, agree, run, steady, total
from tools import Tools

# Collections and their levels. XSokoban 1 takes the planner about 2 s, and the others longer.
SOKOBAN = {"BoxWorld_100": [14, 15, 16], "XSokoban_90": [1], "Microban_155": [111, 139]}
# Each seed below 30 that takes the planner over 2 s, and one that it finishes. None is solvable.
PUSH_1 = [4, 8, 16, 22, 29, 73]
# The levels of the wider comparison with soukoban, where each solver gets 1 s a level.
SURVEY = {"BoxWorld_100": range(1, 41), "Microban_155": range(1, 156)}
# The planner's quickest way through all states.
BLIND = "astar(blind())"
# The first search of LAMA, which is the planner's usual choice for any plan.
LAMA = (
    "let(hlm, landmark_sum(lm_reasonable_orders_hps(lm_rhw()), pref=false), let(hff, ff(), "
    "lazy_greedy([hff, hlm], preferred=[hff, hlm], reopen_closed=false)))"
)


def scattered(seed: int) -> str:
    """A square of 12 by 12, half blocks, with the agent and the goal in opposite corners."""
    rng = random.Random(seed)
    rows = [["-$"[rng.random() < 0.5] for _ in range(12)] for _ in range(12)]
    for x, y in (0, 1), (1, 0), (1, 1):
        rows[y][x] = rows[-1 - y][-1 - x] = "-"
    rows[0][0], rows[-1][-1] = "@", "."
    return "".join(f"$${''.join(row):$<14}\n" for row in [[], [], *rows, [], []])


def published(tools: Tools, levels: Mapping[str, Iterable[int]]) -> Iterator[str]:
    """Writes each Sokoban level to level.xsb in turn, and yields its name."""
    for collection, numbers in levels.items():
        for number in numbers:
            file = tools.collections / f"{collection}.xsb"
            tools.do("convert", file, "--level", number, "-o", "level.xsb")
            yield f"{collection.rsplit('_', 1)[0]} {number}"


def plan(tools: Tools, search: str, limit: int) -> tuple[Run, str]:
    """The planner's search, without its translation of the PDDL, and its answer."""
    python = tools.python("up_fast_downward", "1.0.0")
    home = next(tools.peers.glob("venv/lib/*/site-packages/up_fast_downward/downward"))
    tools.do("convert", "level.xsb", "-o", "level.pddl")
    run([python, home / "fast-downward.py", "--translate", "level-domain.pddl", "level.pddl"])
    command = home / "builds" / "release" / "bin" / "downward", "--search", search
    done = run(command, source=Path("output.sas"), codes=(0, 11, 12), limit=limit)
    if "Solution found" in done.output:
        tools.do("replay", "level.xsb", "sas_plan")
        return done, "yes"
    return done, "none" if done.stopped else "no"


def planner(tools: Tools) -> bool:
    def compare(name: str, search: str) -> None:
        ours = tools.solve("level.xsb", "quick")
        # The planner is stopped once it is clear that the target holds.
        theirs, answer = plan(tools, search, max(3, math.ceil(35 * ours.seconds)))
        if not theirs.stopped:
            agree("the answer", ours.json()["answer"], answer)
        table.add(name, ours, theirs, ours.json()["answer"], answer)

    table = Table("5. Solve a level", "Fast Downward", "Our answer", "Its answer")
    for name in published(tools, SOKOBAN):
        compare(name, LAMA)
    for seed in PUSH_1:
        Path("level.xsb").write_text(scattered(seed))
        compare(f"Push-1, seed {seed}", BLIND)
    return table.close(30)


def soukoban(tools: Tools) -> bool:
    peer = tools.soukoban(), "level.xsb"

    def check(ours: Run, theirs: Run) -> None:
        if not ours.stopped:
            agree("the answer", ours.json()["answer"], "yes")
        if not theirs.stopped:
            Path("moves.lurd").write_text(theirs.output)
            tools.do("replay", "level.xsb", "moves.lurd")

    table = Table("6. Solve a Sokoban level, not optimally", "soukoban", "Gain of all cores")
    for name in published(tools, SOKOBAN):
        ours, theirs = tools.solve("level.xsb", "quick"), steady(peer, limit=3)
        check(ours, theirs)
        table.add(name, ours, theirs, tools.gain("level.xsb", "quick", ours))
    pairs = []
    for _ in published(tools, SURVEY):
        pairs.append((run(tools.solver("level.xsb", "quick"), limit=1), run(peer, limit=1)))
        check(*pairs[-1])
    both = [pair for pair in pairs if not any(one.stopped for one in pair)]
    ours, theirs = (total(side) for side in zip(*both, strict=True))
    table.add(f"{len(both)} levels that both solve", ours, theirs, "")
    solved = [sum(not one.stopped for one in side) for side in zip(*pairs, strict=True)]
    behind = sum(ours.cpu > theirs.cpu + 0.005 for ours, theirs in pairs if not theirs.stopped)
    print(f"\nOf {len(pairs)} levels, push1 solves {solved[0]} in 1 s and soukoban {solved[1]}.")
    print(f"soukoban is more than 5 ms ahead on {behind}.")
    return table.close(1)
