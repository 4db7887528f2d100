"""Minimises an automaton with Mata: run_mata.py FILE, where FILE is the probe's report.

Prints the number of states, whether our result has the same language, and the time, as JSON.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

from libmata.nfa import nfa


def automaton(given: Any) -> Any:
    made = nfa.Nfa(given["states"])
    made.make_initial_state(0)
    for state in given["accepting"]:
        made.make_final_state(state)
    for transition in given["transitions"]:
        made.add_transition(*transition)
    return made


def main() -> None:
    ours = json.loads(Path(sys.argv[1]).read_text())
    given = automaton(ours["given"])
    begin = time.perf_counter(), time.process_time()
    minimal = nfa.minimize(nfa.reduce(given))
    report = {
        "seconds": time.perf_counter() - begin[0],
        "cpu": time.process_time() - begin[1],
        "states": minimal.num_of_states(),
        "equal": nfa.equivalence_check(minimal, automaton(ours["minimal"])),
    }
    print(json.dumps(report))


if __name__ == "__main__":
    main()
