"""Rows 5 and 6: any solution of a level, beside Fast Downward and the soukoban crate."""

import random
from collections.abc import Iterator
from pathlib import Path

from measure import Run, Table, agree, run, steady
from tools import Tools

# Collections and their levels.
SOKOBAN = [("BoxWorld_100", 10), ("BoxWorld_100", 15), ("XSokoban_90", 1), ("Microban_155", 111)]
# The seeds of random Push-1 levels.
PUSH_1 = [16, 22, 38]
# The seconds after which a peer is stopped.
LIMIT = 5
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


def published(tools: Tools) -> Iterator[str]:
    """Writes each Sokoban level to level.xsb in turn, and yields its name."""
    for collection, number in SOKOBAN:
        file = tools.collections / f"{collection}.xsb"
        tools.do("convert", file, "--level", number, "-o", "level.xsb")
        yield f"{collection.rsplit('_', 1)[0]} {number}"


def plan(tools: Tools) -> tuple[Run, str]:
    """The planner's search, without its translation of the PDDL, and its answer."""
    python = tools.python("up_fast_downward", "1.0.0")
    home = next(tools.peers.glob("venv/lib/*/site-packages/up_fast_downward/downward"))
    tools.do("convert", "level.xsb", "-o", "level.pddl")
    run([python, home / "fast-downward.py", "--translate", "level-domain.pddl", "level.pddl"])
    search = home / "builds" / "release" / "bin" / "downward"
    done = run([search, "--search", LAMA], source=Path("output.sas"), codes=(0, 11, 12), limit=LIMIT)
    if "Solution found" in done.output:
        tools.do("replay", "level.xsb", "sas_plan")
        return done, "yes"
    return done, "none" if done.stopped else "no"


def planner(tools: Tools) -> bool:
    def levels() -> Iterator[str]:
        yield from published(tools)
        for seed in PUSH_1:
            Path("level.xsb").write_text(scattered(seed))
            yield f"Push-1, seed {seed}"

    table = Table("5. Solve a level", "Fast Downward", "Our answer", "Its answer")
    for name in levels():
        ours, (theirs, answer) = tools.solve("level.xsb", "quick"), plan(tools)
        if not theirs.stopped:
            agree("the answer", ours.json()["answer"], answer)
        table.add(name, ours, theirs, ours.json()["answer"], answer)
    return table.close(30)


def soukoban(tools: Tools) -> bool:
    peer = tools.soukoban()
    table = Table("6. Solve a Sokoban level, not optimally", "soukoban", "Gain of all cores")
    for name in published(tools):
        ours, theirs = tools.solve("level.xsb", "quick"), steady([peer, "level.xsb"], limit=LIMIT)
        agree("the answer", ours.json()["answer"], "yes")
        if not theirs.stopped:
            Path("moves.lurd").write_text(theirs.output)
            tools.do("replay", "level.xsb", "moves.lurd")
        table.add(name, ours, theirs, tools.gain("level.xsb", "quick", ours))
    return table.close(1)
