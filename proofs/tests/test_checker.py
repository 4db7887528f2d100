"""Runs the checker as a user does, on what `push1` writes and on damaged copies of it.

`just proofs` builds both programs first. PUSH1 may name another `push1` than the debug build.
"""

import json
import os
import random
import re
import shutil
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PUSH1 = Path(os.environ.get("PUSH1", ROOT / "target" / "debug" / "push1")).resolve()
CHECK = ROOT / "proofs" / ".lake" / "build" / "bin" / "check"
FIXTURE = ROOT / "proofs" / "tests" / "fixtures" / "v1"
SOURCES = [ROOT / "proofs" / "Push1.lean", *(ROOT / "proofs" / "Push1").rglob("*.lean")]
FILES = "ncl.ncl", "level.xsb", "level.proof"
PROVED, REJECTED, BAD_INPUT, OUT_OF_BUDGET = range(4)

Grid = list[list[str]]


def find(grid: Grid, letter: str) -> tuple[int, int]:
    """The row and column of the first cell that has a letter, counted from 0."""
    return next((y, row.index(letter)) for y, row in enumerate(grid) if letter in row)


class InFolder(unittest.TestCase):
    """Each test starts with a copy of the stored graph, level, certificate and solution."""

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.restore()

    def restore(self) -> None:
        shutil.copytree(FIXTURE, self.folder, dirs_exist_ok=True)

    def push1(self, *args: str | Path) -> None:
        done = subprocess.run([PUSH1, *args], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)

    def run_checker(self, *args: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([CHECK, *args], cwd=self.folder, capture_output=True, text=True)

    def expect(self, status: int, pattern: str, *more: str) -> None:
        done = self.run_checker(*FILES, *more)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.assertRegex(done.stdout + done.stderr, pattern)

    def read(self, name: str) -> str:
        return (self.folder / name).read_text()

    def write(self, name: str, text: str) -> None:
        (self.folder / name).write_bytes(text.encode())

    def edit(self, name: str, pattern: str, replacement: str, count: int = 1) -> None:
        old = self.read(name)
        new = re.sub(pattern, replacement, old, count=count, flags=re.MULTILINE)
        self.assertTrue(new != old, f"{pattern} changes nothing in {name}")
        self.write(name, new)

    def grid(self) -> Grid:
        return [list(row) for row in self.read("level.xsb").splitlines()[1:]]

    def redraw(self, grid: Grid) -> None:
        self.write("level.xsb", "; rules: push-1\n" + "".join("".join(r) + "\n" for r in grid))

    def certify(self) -> None:
        """Takes the three files from the folder `out`."""
        self.push1("certify", "out", "-o", "level.proof")
        for name in FILES[:2]:
            shutil.copy(self.folder / "out" / name, self.folder)

    def reduce(self, example: str, *options: str) -> None:
        self.push1("reduce", ROOT / "examples" / example, "-o", "out", *options)


class Proofs(InFolder):
    def test_a_stored_certificate_of_version_1(self) -> None:
        self.expect(PROVED, "^proved: level.xsb is solvable exactly when ncl.ncl is\n$")

    def test_a_yes_with_its_solution(self) -> None:
        self.reduce("swap.ncl", "--solve")
        self.certify()
        self.expect(PROVED, "are both solvable", "out/solution.lurd")

    def test_a_no(self) -> None:
        self.reduce("frozen.ncl")
        self.certify()
        self.expect(PROVED, "exactly when")

    def test_every_kind_of_tile(self) -> None:
        self.push1("generate", "--vertices", "60", "--seed", "1", "-o", "g.ncl")
        self.push1("reduce", "g.ncl", "-o", "out")
        self.certify()
        tiles = re.findall(r"^tile (\S+)", self.read("out/kit/kit.net"), re.MULTILINE)
        kinds = re.findall(r"^kind (\S+)", self.read("level.proof"), re.MULTILINE)
        self.assertTrue(tiles)
        self.assertEqual(set(tiles) - set(kinds), set())
        self.expect(PROVED, "exactly when")

    def test_a_graph_without_edges(self) -> None:
        self.write("empty.ncl", "flip\n")
        self.push1("reduce", "empty.ncl", "-o", "out")
        self.certify()
        self.expect(PROVED, "exactly when")

    def test_a_changed_kit_with_fixed_walls(self) -> None:
        shutil.copytree(ROOT / "workbench" / "chain" / "kits" / "compact", self.folder / "kit")
        self.edit("kit/kit.net", "^rules push-1", "rules push-1\nwalls fixed")
        shutil.copy(ROOT / "workbench/chain/kits/paper/weak-opening.board", self.folder / "kit")
        self.reduce("swap.ncl", "--solve", "--kit", "kit")
        self.certify()
        self.assertIn("#", self.read("level.xsb"))
        self.expect(PROVED, "are both solvable", "out/solution.lurd")

    def test_a_kit_whose_tiles_hold_a_state_diagram(self) -> None:
        shutil.copytree(ROOT / "workbench" / "chain" / "kits" / "compact", self.folder / "kit")
        self.edit("kit/kit.net", "^network step ", r"gizmo once i o\n0:i>o:1\nend\n\g<0>")
        last = r"(network OR-b-to-c .*\n(?:  .*\n)*  .*) o=o\n"
        self.edit("kit/kit.net", last, r"\1 o=last\n  part once once i=last o=o\n")
        self.reduce("swap.ncl", "--kit", "kit", "--to", "level")
        self.assertIn("gizmo once", self.read("out/checkable.net"))
        self.certify()
        self.expect(PROVED, "exactly when")

    def test_files_as_other_editors_save_them(self) -> None:
        self.write("ncl.ncl", "# Two ORs\n" + self.read("ncl.ncl").replace("edge", "EDGE\t"))
        self.edit("ncl.ncl", r"^vertex .*\n", "", count=0)
        self.write("level.xsb", self.read("level.xsb").replace("-", " ").replace("h 1", "h-1"))
        for name in (*FILES, "solution.lurd"):
            self.write(name, "\ufeff" + self.read(name).replace("\n", "\r\n") + "\r\n")
        done = self.run_checker("--json", *FILES, "solution.lurd")
        proved = "level.xsb and ncl.ncl are both solvable"
        self.assertEqual(json.loads(done.stdout), {"valid": True, "proved": proved})

    def test_any_white_space_parts_words(self) -> None:
        self.edit("ncl.ncl", "e2 u v 2", "e2 u\u00a0 v\u3000\f 2")
        self.expect(PROVED, "exactly when")
        self.edit("ncl.ncl", "vertex v 2", "vertex v\u20034")
        self.expect(REJECTED, "tile `v`: it does not have the type of its vertex")

    def test_spaces_after_a_row_do_not_widen_the_level(self) -> None:
        self.edit("level.xsb", r"\$$", "$  ", count=0)
        self.expect(PROVED, "are both solvable", "solution.lurd")


class Levels(InFolder):
    def test_a_tunnel_from_the_agent_to_the_goal(self) -> None:
        grid = self.grid()
        (y, x), (goal_y, goal_x) = find(grid, "@"), find(grid, ".")
        across = [(y, k) for k in range(min(x, goal_x), max(x, goal_x) + 1)]
        down = [(k, goal_x) for k in range(min(y, goal_y), max(y, goal_y) + 1)]
        for row, column in across + down:
            if grid[row][column] == "$":
                grid[row][column] = "-"
        self.redraw(grid)
        self.expect(REJECTED, f"joins the agent at row {y + 1}, column {x + 1} to the goal")

    def test_a_moved_block(self) -> None:
        grid = self.grid()
        y = next(y for y, row in enumerate(grid) if "-$--" in "".join(row))
        x = "".join(grid[y]).index("-$--") + 1
        grid[y][x : x + 2] = "-$"
        self.redraw(grid)
        self.expect(REJECTED, f"row {y + 1}, column {x + 1} should be a block, in board .* of tile")

    def test_a_wall_that_can_be_pushed(self) -> None:
        grid = self.grid()
        y, x = find(grid, "-")
        grid[y - 2][x] = "-"
        self.redraw(grid)
        self.expect(REJECTED, f"(floor|block) at row {y - 1}, column \\d+ is on no board")
        self.restore()
        self.redraw(self.grid() + [list("$-$")])
        self.expect(REJECTED, r"row \d+, column \d+ is on no board")

    def test_a_blocked_corridor(self) -> None:
        grid = self.grid()
        y, x = find(grid, "-")
        grid[y][x + 20] = "$"
        self.redraw(grid)
        self.expect(REJECTED, r"row \d+, column \d+")

    def test_a_goal_in_another_corridor(self) -> None:
        grid = self.grid()
        (y, x), (goal_y, goal_x) = find(grid, "-"), find(grid, ".")
        grid[y][x], grid[goal_y][goal_x] = ".", "-"
        self.redraw(grid)
        self.expect(REJECTED, f"the goal at row {y + 1}, column {x + 1}")

    def test_an_unsafe_tile(self) -> None:
        # A network is laid out whatever its tiles do, so this level truly skips a test.
        self.reduce("swap.ncl")
        self.edit("out/checkable.net", "test i=go t=ta", "test i=go t=hub")
        shutil.copy(self.folder / "out" / "checkable.net", self.folder / "unsafe.net")
        self.push1("reduce", "unsafe.net", "-o", "unsafe")
        for name in "boards.net", "level.xsb", "level.cert":
            shutil.copy(self.folder / "unsafe" / name, self.folder / "out")
        self.certify()
        self.expect(REJECTED, "tile `OR-.-to-c`: it is not safe")

    def test_moves_that_do_not_solve_it(self) -> None:
        solution = self.read("solution.lurd").strip()
        self.write("moves.lurd", solution[:-1])
        self.expect(REJECTED, r"the moves end at row \d+, column \d+, which is not", "moves.lurd")
        self.write("moves.lurd", "u" + solution)
        y, x = find(self.grid(), "@")
        self.expect(REJECTED, f"move 1 is blocked at row {y}, column {x + 1}", "moves.lurd")
        self.write("moves.lurd", "; a comment\n3l")
        self.expect(BAD_INPUT, "moves.lurd:2: unexpected `3`", "moves.lurd")


class Graphs(InFolder):
    def test_each_change_is_rejected(self) -> None:
        for pattern, replacement, cause in [
            ("e2 u v", "e2 v u", "edge `e2` does not lead to the tile of vertex"),
            (r"(edge e2.*\n)(edge e3.*\n)", r"\2\1", "edge `e3` does not lead to the tile"),
            ("flip e3", "flip e3 e2", "edge `e[23]` does not start and end as in the graph"),
            ("e2 u v 2", "e2 u v 1", "edge `e2` does not have the place or weight"),
            ("vertex v 2", "vertex v 4", "tile `v`: it does not have the type of its vertex"),
            ("vertex u 2", "vertex u 2\nvertex w 0", "vertex `w` has no tile"),
            ("flip e1", "flip e1\nedge e4 u v 2", "edge `e4` does not lead"),
            (r"(?s)\A.*", "flip", "the graph has no edge, but there are tiles"),
        ]:
            with self.subTest(replacement):
                self.restore()
                self.edit("ncl.ncl", pattern, replacement)
                self.expect(REJECTED, cause)


class Certificates(InFolder):
    def test_each_alteration_is_rejected(self) -> None:
        for pattern, replacement, cause in [
            (r"^board .*\n", "", r"row \d+, column \d+"),
            (r"^(board .*) 0$", r"\1 1", r"row \d+, column \d+"),
            (r"^block ", "floor ", "should be floor, in board"),
            (r"^(kind valve.*\n(?:.+\n)*?)step 0 0 1 .*\n", r"\1", "board `valve`: its machine"),
            (r"^cover .*\n", "", "its machine cannot follow from the start"),
            (r"^(cover .*\n)(?:cover .*\n)+", r"\1", r"its machine cannot follow `\w+>\w+`"),
            (
                r"^(kind OR.*\n(?:[ps].*\n)+cover .*\n)cover \S+",
                r"\1cover 0",
                "network `OR-.`: its",
            ),
            (r"^(kind OR.*\n(?:part .*\n)+)", r"\1step 0 0 2 0\n", "it is not safe"),
            (r"^script 0 0 0 .*\n(?:visit .*\n)*", "", "it is not live"),
            (r"^(visit \S+ \d+ \S+)\S$", r"\1", "tile `.*`: a script"),
            (r"^(side \d 0 0) 0", r"\1 1", "keeps an edge that ends outgoing"),
            (r"^(tile \S+ \d+ \d+) \d+", r"\1 99", "on the way to the goal"),
            (r"^edge .*\n", "", "edge `e.` does not lead"),
            (r"^walk (\d+) \d+", r"walk \1 \1", "the goal is not on a wire of its own"),
        ]:
            with self.subTest(pattern):
                self.restore()
                self.edit("level.proof", pattern, replacement)
                self.expect(REJECTED, cause)

    def test_no_certificate_proves_a_false_claim(self) -> None:
        # The level is solvable. With this need, the graph is not.
        self.edit("ncl.ncl", "vertex v 2", "vertex v 4")
        lines = self.read("level.proof").splitlines()
        roles = [k for k, line in enumerate(lines) if line.startswith("role ")]
        self.assertTrue(roles)
        for k in roles:
            claimed = re.sub(r"^(role \d+) \d+", r"\1 4", lines[k])
            self.write("level.proof", "\n".join([*lines[:k], claimed, *lines[k + 1 :]]))
            self.expect(REJECTED, "tile `")

    def test_random_damage_gets_a_verdict(self) -> None:
        rng = random.Random(1)
        lines = self.read("level.proof").splitlines()
        keywords = sorted({line.split()[0] for line in lines if line})
        for keyword in keywords:
            k = rng.choice([k for k, line in enumerate(lines) if line.startswith(keyword + " ")])
            words = lines[k].split()
            words[rng.randrange(1, len(words))] = rng.choice(["0", "7", "-1", "9" * 30])
            self.write("level.proof", "\n".join([*lines[:k], " ".join(words), *lines[k + 1 :]]))
            done = self.run_checker(*FILES)
            self.assertIn(done.returncode, (PROVED, REJECTED, BAD_INPUT), words)
            self.assertRegex(done.stdout + done.stderr, r"\A(proved|rejected|error): .*\n\Z")


class BadInput(InFolder):
    def test_the_file_line_and_cause_are_named(self) -> None:
        changes: list[tuple[str, Callable[[str], str], str]] = [
            ("ncl.ncl", lambda t: t.replace("version 1", "version 2"), ":1: expected `version 1`"),
            ("ncl.ncl", lambda t: t + "edge e4 u v x", ":9: expected a whole number.*, found `x`"),
            ("ncl.ncl", lambda t: t + "goal e1", ":9: expected"),
            ("ncl.ncl", lambda t: t + "flip e9", ":9: unknown edge `e9`"),
            ("ncl.ncl", lambda t: t + "flip e1", ":9: `flip` names edge `e1` twice"),
            ("ncl.ncl", lambda t: t + "edge e1 u v 2", ":9: edge `e1` is given twice"),
            ("ncl.ncl", lambda t: t + "vertex u", ":9: vertex `u` is given twice"),
            ("ncl.ncl", lambda t: "", ": there is no `flip` line"),
            ("level.xsb", lambda t: t.replace("push-1", "push-2"), ":1: unexpected `;`"),
            ("level.xsb", lambda t: "; wall 1,1 1,2\n" + t, ":1: unexpected `;`"),
            ("level.xsb", lambda t: "#@$.#", ":1: a fixed wall needs `; rules: push-1f`"),
            ("level.xsb", lambda t: "; rules: push-1\n#@.", ":2: a fixed wall needs"),
            ("level.xsb", lambda t: "@$\n; rules: push-1\n.$", ":3: there is more after the end"),
            ("level.xsb", lambda t: "@*", ":1: unexpected `\\*`"),
            ("level.xsb", lambda t: "+.", ": a level has one `.`, but this has 2"),
            ("level.xsb", lambda t: "@.\n\n$$", ":3: there is more after the end"),
            ("level.xsb", lambda t: "@.-.", ": a level has one `.`, but this has 2"),
            ("level.proof", lambda t: t.replace("version 1", "version 2"), ":1: this .* version 2"),
            ("level.proof", lambda t: t[: t.rindex("walk")], ": there is no `walk` line"),
            ("level.proof", lambda t: "version 1\nstep 0 0 0 0", ":2: this line must follow"),
            ("level.proof", lambda t: "version 1\nkind k\ncover 9", ":3: a state must be less"),
            ("level.proof", lambda t: "edge e1 u v 2", ":1: expected `version 1`"),
        ]
        for name, change, cause in changes:
            with self.subTest(cause):
                self.restore()
                self.write(name, change(self.read(name)))
                self.expect(BAD_INPUT, f"^error: {name}{cause}")

    def test_a_file_that_cannot_be_read(self) -> None:
        (self.folder / "ncl.ncl").write_text(self.read("ncl.ncl"), encoding="utf-16")
        self.expect(BAD_INPUT, "^error: ncl.ncl: .*UTF-8")
        done = self.run_checker('no"where', *FILES[1:], "--json")
        self.assertEqual(done.returncode, BAD_INPUT)
        self.assertEqual(json.loads(done.stdout)["file"], 'no"where')

    def test_the_wrong_number_of_files(self) -> None:
        self.expect(BAD_INPUT, "usage: check GRAPH LEVEL", "solution.lurd", "another")

    def test_a_level_past_the_limit(self) -> None:
        self.write("level.xsb", "@." + "$" * 20_000 + "\n$" * 20_000)
        self.expect(OUT_OF_BUDGET, "the level has more than")


class Names(unittest.TestCase):
    def test_each_theorem_that_is_named_elsewhere_exists(self) -> None:
        sources = "".join(path.read_text() for path in SOURCES)
        declared = set(re.findall(r"^(?:theorem|def|structure|inductive) (\w+)", sources, re.M))
        paths = [*(ROOT / "docs").rglob("*.md"), *(ROOT / "workbench/verify/src").rglob("*.rs")]
        named = set(re.findall(r"\bPush1\.(\w+)", "".join(path.read_text() for path in paths)))
        self.assertIn("tile_theorem", named)
        self.assertEqual(named - declared, set())

    def test_the_manual_quotes_the_statement(self) -> None:
        quoted = [path for path in SOURCES if path.stem in ("Statement", "Claim", "Push1")]
        statement = "".join(path.read_text() for path in quoted)
        page = (ROOT / "docs/theory/proofs.md").read_text()
        quotes = re.findall(r"```lean\n(.*?)```", page, re.S)
        self.assertTrue(quotes)
        for paragraph in "\n".join(quotes).split("\n\n"):
            self.assertIn(paragraph.strip(), statement)


if __name__ == "__main__":
    unittest.main()
