# Build the proofs and the checker, check their axioms, and test the checker (needs Lean's elan)
proofs:
    cargo build --workspace
    cd proofs && lake build && lake env lean -DwarningAsError=true tests/Axioms.lean
    python3 -B -m unittest discover proofs/tests

# Prove that the level of an example has the answer of its graph (needs Lean's elan)
prove name="frozen":
    cargo run --release -- reduce examples/{{name}}.ncl -o out
    cargo run --release -- certify out -o out/level.proof
    cd proofs && lake exe check ../out/ncl.ncl ../out/level.xsb ../out/level.proof
