"""Row 12: games in PuzzleScript, beside an engine in JavaScript."""

import json
from pathlib import Path

from measure import Table, cost, heading, row, run, steady, verdict
from tools import DRIVERS, ROOT, Tools

GAMES = ROOT / "examples" / "games"
CLAIMS = "include ours.json\ninclude theirs.json\nclaim equal ours theirs\n"


def board(tools: Tools) -> bool:
    folder, game = tools.node("puzzlescript", "6.0.0-alpha.2"), GAMES / "push.txt"
    table = Table("12. The gizmo of level 2 of push.txt", "puzzlescript")
    tools.do("gadget", game, "--level", 2, "-o", "ours.json")
    ours = steady([tools.push1, "gadget", game, "--level", 2])
    for work, flags in ("A search from each port", []), ("The peer shares positions", ["shared"]):
        theirs = run(["node", DRIVERS / "run_puzzlescript.mjs", folder, game, 2, *flags])
        Path("theirs.json").write_text(json.dumps(theirs.json()["diagram"]))
        Path("same.claims").write_text(CLAIMS)
        tools.do("verify", "same.claims")
        table.add(work, ours, theirs.by_own_clock())
    return verdict(table.ratios[0] >= 100, "the first ratio should be at least 100×")


def built_in(tools: Tools) -> bool:
    drawn = ROOT / "workbench" / "chain" / "kits" / "compact" / "and-c-ab.board"
    table = Table("12. The gizmo of level 3", "push1 under push-1f")
    ours = steady([tools.push1, "gadget", GAMES / "push.txt", "--level", 3])
    table.add("and-c-ab", ours, steady([tools.push1, "gadget", drawn, "--rules", "push-1f"]))
    return table.close(1 / 5)


def long_replay(tools: Tools) -> bool:
    heading("12. Replay", "Graph", "Cells", "Moves", "replay", "For each move")
    kit, rates = ROOT / "examples" / "kits" / "ladders", []
    tools.do("generate", "-n", 6, "--seed", 1, "-o", "six.ncl")
    for name, graph in ("swap", ROOT / "examples" / "swap.ncl"), ("six", Path("six.ncl")):
        made = tools.do("reduce", graph, "-o", name, "--solve", "--kit", kit).json()
        played = steady([tools.push1, "replay", f"{name}/level.txt", f"{name}/solution.lurd"])
        rates.append(played.seconds / made["moves"])
        cells = made["width"] * made["height"]
        row(name, f"{cells:,}", f"{made['moves']:,}", cost(played), f"{rates[-1] * 1e9:.0f} ns")
    return verdict(rates[1] <= 2 * rates[0], "a move should cost no more on the larger level")


def scripts(tools: Tools) -> bool:
    return board(tools) & built_in(tools) & long_replay(tools)
