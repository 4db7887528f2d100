"""Builds push1, and installs each peer when it is first needed."""

import json
import shutil
import subprocess
import sys
from functools import cached_property
from pathlib import Path

from measure import Command, Run, agree, run, steady

ROOT = Path(__file__).resolve().parent.parent
DRIVERS = ROOT / "bench" / "peers"
RELEASE = "bc3029e"


def need(program: str, package: str) -> None:
    if not shutil.which(program):
        raise SystemExit(f"this needs `{program}`, which is in Debian's package {package}")


def cargo(*args: str | Path) -> str:
    return subprocess.check_output(["cargo", *args], cwd=ROOT, text=True)


class Tools:
    def __init__(self, peers: Path, kit: str, sizes: list[int], seed: int | None) -> None:
        need("time", "time")
        self.peers, self.kit, self.sizes, self.seed = peers.resolve(), kit, sizes, seed
        targets = "--package", "push1", "--bin", "push1", "--bench", "probe", "--bench", "library"
        log = cargo("build", "--release", "--message-format=json-render-diagnostics", *targets)
        made = [entry for entry in map(json.loads, log.splitlines()) if entry.get("executable")]
        programs = {entry["target"]["name"]: Path(entry["executable"]) for entry in made}
        self.push1, self.probe = programs["push1"], programs["probe"]
        self.library = programs["library"]

    def do(self, *args: str | int | Path) -> Run:
        """Runs a command of push1 that must succeed."""
        return run([self.push1, "--json", *args])

    def solver(self, file: str, method: str) -> Command:
        limits = "--max-states", 10**8, "--max-memory", 4096
        return [self.push1, "--json", "solve", file, "--method", method, *limits]

    def solve(self, file: str, method: str) -> Run:
        return steady(self.solver(file, method), codes=(0, 1))

    def gain(self, file: str, method: str, shared: Run) -> str:
        """How much faster all cores are than one, whose output must be the same."""
        alone = steady(self.solver(file, method), codes=(0, 1), env={"RAYON_NUM_THREADS": "1"})
        agree("the output on one thread", shared.output, alone.output)
        return f"{alone.seconds / shared.seconds:.2f}×"

    @cached_property
    def checker(self) -> Path:
        """The checker in Lean, which is built if need be."""
        need("lake", "elan")
        subprocess.check_call(["lake", "build", "check"], cwd=ROOT / "proofs", stdout=sys.stderr)
        return ROOT / "proofs" / ".lake" / "build" / "bin" / "check"

    def python(self, package: str, version: str) -> Path:
        """A Python that has the package."""
        venv = self.peers / "venv"
        python = venv / "bin" / "python"
        if not python.exists():
            subprocess.check_call([sys.executable, "-m", "venv", venv])
        if not any(venv.glob(f"lib/*/site-packages/{package}-{version}.dist-info")):
            if package == "libmata":
                need("cmake", "cmake")
            pin = f"{package}=={version}"
            subprocess.check_call([python, "-m", "pip", "install", pin], stdout=sys.stderr)
        return python

    def node(self, package: str, version: str) -> Path:
        """A folder whose `node_modules` has the package."""
        need("npm", "npm")
        folder = self.peers / "node"
        if not (folder / "node_modules" / package).exists():
            install = "npm", "install", "--prefix", folder, "--ignore-scripts"
            subprocess.check_call([*install, f"{package}@{version}"], stdout=sys.stderr)
        return folder

    def release(self) -> Path:
        """The last release of push1, built from the history of this checkout."""
        root = self.peers / f"push1-{RELEASE}"
        if not root.exists():
            source = "--git", ROOT.as_uri(), "--rev", RELEASE
            cargo("install", "--locked", *source, "--root", root, "push1")
        return root / "bin" / "push1"

    @cached_property
    def _soukoban(self) -> Path:
        copy = shutil.copytree(DRIVERS / "soukoban", self.peers / "soukoban", dirs_exist_ok=True)
        return copy / "Cargo.toml"

    def soukoban(self) -> Path:
        target = self._soukoban.with_name("target")
        cargo("build", "--release", "--manifest-path", self._soukoban, "--target-dir", target)
        return target / "release" / "soukoban-peer"

    @cached_property
    def collections(self) -> Path:
        """The folder of published Sokoban levels that comes with the soukoban crate."""
        found = json.loads(
            cargo("metadata", "--format-version=1", "--manifest-path", self._soukoban)
        )
        crate = next(crate for crate in found["packages"] if crate["name"] == "soukoban")
        return Path(crate["manifest_path"]).with_name("assets")
