"""Runs a program and measures it, and prints comparisons."""

import json
import os
import resource
import statistics
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

Command = Sequence[str | int | Path]


@dataclass(frozen=True)
class Run:
    """One run of a program. One that was `stopped` at its limit would have taken longer."""

    seconds: float
    cpu: float
    mebibytes: float
    output: str
    stopped: bool = False

    def json(self) -> Any:
        return json.loads(self.output)

    def by_own_clock(self) -> "Run":
        """With the times that the program printed, which leave out its start and its input."""
        if self.stopped:
            return self
        report = self.json()
        return replace(self, seconds=report["seconds"], cpu=report.get("cpu", report["seconds"]))


def run(
    command: Command,
    *,
    codes: Sequence[int] = (0,),
    limit: int = 900,
    source: Path = Path(os.devnull),
    env: Mapping[str, str] | None = None,
) -> Run:
    """Runs a command for at most `limit` seconds of CPU time. It must exit with one of `codes`."""

    def confine() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    # GNU time is small, so the peak that it reports is the program's and not Python's.
    words = ["time", "-f", "%M", *map(str, command)]
    cpu, start = spent(), time.perf_counter()
    with source.open() as stdin:
        done = subprocess.run(
            words,
            stdin=stdin,
            capture_output=True,
            text=True,
            preexec_fn=confine,
            env={**os.environ, **(env or {})},
        )
    seconds, cpu = time.perf_counter() - start, spent() - cpu
    stopped = done.returncode > 128 and cpu > limit / 2
    if not stopped and done.returncode not in codes:
        raise SystemExit(f"{' '.join(words)} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    mebibytes = int(done.stderr.split()[-1]) / 1024
    return Run(seconds, cpu, mebibytes, done.stdout, stopped)


def steady(command: Command, **options: Any) -> Run:
    """As `run`, but a short run is the best of three."""
    runs = [run(command, **options)]
    if runs[0].cpu < 0.5:
        runs += [run(command, **options) for _ in range(2)]
    return min(runs, key=lambda one: one.seconds)


def total(runs: Sequence[Run]) -> Run:
    seconds, cpu = sum(one.seconds for one in runs), sum(one.cpu for one in runs)
    return Run(seconds, cpu, max(one.mebibytes for one in runs), "")


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise SystemExit(f"{what} differs: {ours} here, {theirs} there")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def cost(one: Run) -> str:
    return f"{'> ' * one.stopped}{one.seconds:.3g} s, {one.mebibytes:.0f} MiB"


def verdict(holds: bool, text: str) -> bool:
    print(f"\n{'Met' if holds else 'MISSED'}: {text}.", flush=True)
    return holds


class Table:
    """Our runs beside a peer's. A ratio is the peer's time over ours."""

    def __init__(self, title: str, peer: str, *more: str) -> None:
        heading(title, "Work", "push1", peer, "Ratio", "Ratio of CPU time", *more)
        self.ratios: list[float] = []

    def add(self, work: str, ours: Run, theirs: Run, *more: object) -> None:
        self.ratios.append(theirs.seconds / ours.seconds)
        ratios = self.ratios[-1], theirs.cpu / ours.cpu
        shown = [f"{'> ' * theirs.stopped}{ratio:,.{1 + (ratio < 1)}f}×" for ratio in ratios]
        row(work, cost(ours), cost(theirs), *shown, *more)

    def close(self, target: float) -> bool:
        least, mean = min(self.ratios), statistics.geometric_mean(self.ratios)
        return verdict(
            least >= target,
            f"the least ratio is {least:.2f}× and the target {target:g}×; "
            f"the geometric mean is {mean:.1f}×",
        )
