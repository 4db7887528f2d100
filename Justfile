# List the recipes
default:
    @just --list

# Run the tests, apart from the long sweeps
test:
    cargo test --workspace

# Run the long sweeps
sweeps:
    cargo test --workspace -- --ignored

# Check formatting, lints and docs
lint:
    cargo fmt --check
    cargo clippy --workspace --all-targets -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps

# Review changed snapshots and drop stale ones (needs cargo-insta)
snapshots:
    cargo insta test --workspace --test snapshots --test cli --test claims --unreferenced delete --review

# Reduce an example, replay its solution, and map that back
demo name="swap":
    cargo run --release -- reduce examples/{{name}}.ncl -o out --solve
    cargo run --release -- replay out/level.xsb out/solution.lurd
    cargo run --release -- project out out/solution.lurd

# Draw a kit's networks small (takes a few minutes)
pack kit="workbench/chain/kits/compact":
    cargo run --release -- pack {{kit}}

# Compare answers on random formulas with DepQBF (needs Debian's depqbf)
depqbf:
    cargo run --package push1-tests --example depqbf

# Compare what is read from random DOT files with Graphviz's gvpr (needs Debian's graphviz)
gvpr:
    cargo run --package push1-tests --example gvpr

import 'just/bench.just'
import 'just/checks.just'
import 'just/pictures.just'
import 'just/proofs.just'
