"""Measures push1 beside its peers, and checks that they agree. See docs/internals/benchmarks.md."""

import argparse
import contextlib
import os
import tempfile
from pathlib import Path

import automata
import diagrams
import exhaust
import games
import levels
import proofs
import release
import scale
import streams
import sweep
from tools import ROOT, Tools

ROWS = {
    1: exhaust.graphs,
    2: diagrams.decide,
    3: exhaust.boards,
    4: automata.minimal,
    5: levels.planner,
    6: levels.soukoban,
    7: streams.files,
    8: scale.growth,
    9: proofs.checker,
    10: scale.formula,
    11: release.waits,
    12: games.scripts,
    13: sweep.everything,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", type=int, help="the rows to run, by number (all)")
    peers = os.environ.get("PUSH1_PEERS", ROOT / "target" / "peers")
    parser.add_argument("--peers", type=Path, default=peers, help="where peers are installed")
    parser.add_argument("--kit", default="compact", help="the kit of row 8")
    parser.add_argument("--sizes", type=int, nargs=2, default=[200, 20000], help="its vertices")
    parser.add_argument("--seed", type=int, help="the seed of row 13 (a new one)")
    args = parser.parse_args()
    if not set(args.rows) <= set(ROWS):
        parser.error(f"rows are numbered from 1 to {len(ROWS)}")
    tools, missed = Tools(args.peers, args.kit, args.sizes, args.seed), []
    for number in args.rows or ROWS:
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            if not ROWS[number](tools):
                missed.append(number)
    if missed:
        raise SystemExit(f"\nRows that missed a target: {', '.join(map(str, missed))}")


if __name__ == "__main__":
    main()
