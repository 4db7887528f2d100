"""Row 13: every command on every route, at three sizes, through the CLI and the library."""

import random
import shutil
from collections import defaultdict
from pathlib import Path

from measure import Command, cost, heading, row, run, verdict
from tools import ROOT, Tools

# A kit for each route, and the vertices or variables of a small, a usual and a large input.
ROUTES = {
    "compact": (4, 200, 2000),
    "sokoban": (4, 200, 2000),
    "pushpull-1f": (4, 100, 1000),
    "pull!-1f": (4, 20, 200),
    "paper": (2, 6, 60),
    "push-1-np": (3, 10, 100),
    str(ROOT / "examples" / "kits" / "ladders"): (2, 4, 20),
}
RENDER = ["render", "g.ncl", "-o", "g.svg"]
# The time may grow by so much more than the files do, from the usual input to the large one.
SLACK = 2
# A run that is quicker than this cannot stand out.
NOTICED = 1.0


def size(*paths: str) -> int:
    files = (file for path in map(Path, paths) for file in [path, *path.rglob("*")])
    return sum(file.stat().st_size for file in files if file.is_file())


class Sweep:
    """Runs commands, and keeps the seconds and bytes of each at each size."""

    def __init__(self, tools: Tools) -> None:
        self.tools = tools
        self.runs: dict[str, list[tuple[float, int]]] = defaultdict(list)

    def add(self, work: str, words: Command, calls: Command, reads: list[str]) -> None:
        """`calls` are the words for the library. A search may give up."""
        done = run([self.tools.push1, *words], codes=(0, 3) if work == "search" else (0,))
        written = size(str(words[-1])) if "-o" in words else len(done.output)
        library = cost(run([self.tools.library, *calls]).by_own_clock()) if calls else ""
        row(work, size(*reads), written, cost(done), library)
        self.runs[work].append((done.seconds, size(*reads) + written))

    def outliers(self) -> list[str]:
        def stands_out(runs: list[tuple[float, int]]) -> bool:
            (before, few), (after, many) = runs[-2:]
            return after > NOTICED and after / before > SLACK * max(many / few, 10)

        return [work for work, runs in self.runs.items() if len(runs) > 1 and stands_out(runs)]


def formula(variables: int, rng: random.Random) -> None:
    """Writes clauses of neighbouring variables that a planted model satisfies, and that model."""
    model = [rng.choice([-1, 1]) * variable for variable in range(1, variables + 1)]
    lines = [f"p cnf {variables} {3 * variables}"]
    for _ in range(3 * variables):
        first = rng.randrange(max(variables - 7, 1))
        true, *others = rng.sample(model[first : first + 8], 3)
        lines.append(" ".join(map(str, [true, *(rng.choice([-1, 1]) * it for it in others), 0])))
    Path("in.cnf").write_text("\n".join(lines) + "\n")
    Path("in.witness").write_text(" ".join(map(str, [*model, 0])) + "\n")


def route(sweep: Sweep, kit: str, sizes: tuple[int, ...], rng: random.Random) -> None:
    name = Path(kit).name
    sweep.add(f"verify, {name}", ["verify", "--kit", kit], ["verify", kit], [])
    for count in sizes:
        source = "in.cnf" if kit == "push-1-np" else "in.ncl"
        if kit == "push-1-np":
            formula(count, rng)
        else:
            seed = "--seed", rng.randrange(10**6)
            sweep.tools.do("generate", "-n", count, *seed, "--witness", "in.witness", "-o", source)
        words = "reduce", source, "--witness", "in.witness", "--kit", kit, "-o", "out"
        sweep.add(f"reduce, {name}", words, ["reduce", source, "in.witness", kit], [source])
        level, moves = str(max(Path("out").glob("level.[tx]*"))), "out/solution.lurd"
        for words_alike in ["replay", level, moves], ["project", "out", moves], ["audit", "out"]:
            sweep.add(f"{words_alike[0]}, {name}", words_alike, words_alike, words_alike[1:])
        page = ["render", "out", "-o", "page.html"]
        sweep.add(f"page, {name}", page, ["page", "out", moves], [level, moves])
        sweep.add(f"picture, {name}", ["render", level, "-o", "level.png"], [], [level])
        if kit == "compact":
            sweep.add("certify", ["certify", "out", "-o", "proof"], ["certify", "out"], ["out"])
        shutil.rmtree("out")


def graphs(sweep: Sweep, rng: random.Random) -> None:
    for count in 20, 20_000, 200_000:
        words = "generate", "-n", count, "--seed", rng.randrange(10**6), "-o", "g.ncl"
        sweep.add("generate", words, ["generate", count], [])
        for kind in "pddl", "json", "dot":
            calls = ["convert", "g.ncl"] if kind == "pddl" else []
            sweep.add(f"convert, {kind}", ["convert", "g.ncl", "-o", f"g.{kind}"], calls, ["g.ncl"])
    # Solving is PSPACE-hard, so its inputs are smaller.
    for command, sizes in (["solve", "g.ncl"], (6, 20, 200)), (RENDER, (6, 200, 2000)):
        for count in sizes:
            sweep.tools.do("generate", "-n", count, "--seed", rng.randrange(10**6), "-o", "g.ncl")
            sweep.add(command[0], command, command[:2], ["g.ncl"])


def gadgets(sweep: Sweep) -> None:
    for states in 4, 100, 1000:
        steps = (f"{k - 1}:a>b:{k} {k}:c>d:{k - 1}" for k in range(1, states))
        Path("g.net").write_text("\n".join(["gizmo g a b c d", *steps, "end\n"]))
        sweep.add("gadget", ["gadget", "g.net"], ["gadget", "g.net"], ["g.net"])
        words = "simulate", "g.net", "--kit", "pull!-1f", "-o", "g.claims"
        sweep.add("simulate", words, ["simulate", "g.net", "pull!-1f"], ["g.net"])
        sweep.add("verify, claims", ["verify", "g.claims"], [], ["g.claims"])


def searches(sweep: Sweep) -> None:
    """These take a number of steps in place of an input, and the CLI adds nothing to them."""
    shutil.copytree(ROOT / "workbench" / "chain" / "kits" / "push-1-np", "kit")
    for steps in 100, 10_000, 100_000:
        board = "--equal", "diode", "--size", "8x6", "--runs", 2, "--steps", steps
        sweep.add("search", ["search", "board", *board], [], [])
        sweep.add("pack", ["pack", "kit", "--moves", steps // 10, "-o", "tiles"], [], ["kit"])
    sweep.add("prove", ["prove", "pull!-1f", "--fresh", "-o", "proved"], [], [])


def everything(tools: Tools) -> bool:
    seed = random.randrange(10**6) if tools.seed is None else tools.seed
    sweep, rng = Sweep(tools), random.Random(seed)
    columns = "Work", "Bytes in", "Bytes out", "Command", "Library"
    heading(f"13. Every command, with `--seed {seed}`", *columns)
    for kit, sizes in ROUTES.items():
        route(sweep, kit, sizes, rng)
    graphs(sweep, rng)
    gadgets(sweep)
    searches(sweep)
    late = sweep.outliers()
    return verdict(not late, f"no time should outgrow its files; these do: {late or 'none'}")
