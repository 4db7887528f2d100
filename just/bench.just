# Measure push1 beside its peers: all rows, or some, as in `just bench 1 3` (docs/internals/benchmarks.md)
bench *args:
    python3 -B bench/run.py {{args}}
