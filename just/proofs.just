# Build the proofs and the checker, check their axioms, and test the checker (needs Lean's elan)
proofs:
    cargo build --workspace
    cd proofs && lake build && lake env lean -DwarningAsError=true tests/Axioms.lean
    python3 -B -m unittest discover proofs/tests

# Write the tables that the proof of Theorem 6.1 checks, after a change to the compact kit
tables:
    PUSH1_WRITE_TABLES=1 cargo test -p push1-certify --test tables

# Prove that the level of an example has the answer of its graph (needs Lean's elan)
prove name="frozen":
    cargo run --release -- reduce examples/{{name}}.ncl -o out
    cargo run --release -- certify out -o out/level.proof
    cd proofs && lake exe check ../out/ncl.ncl ../out/level.xsb ../out/level.proof
