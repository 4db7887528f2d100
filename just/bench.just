# Measure push1 beside its peers: every row, or some as in `just bench 1 3` (see docs/benchmarks.md)
bench *args:
    python3 -B bench/run.py {{args}}
