# Fuzz every reader for longer than `cargo test` does
fuzz cases="5000" seed="2":
    PUSH1_FUZZ_CASES={{cases}} PUSH1_FUZZ_SEED={{seed}} cargo test --package push1-tests --test fuzz

# Look for faults in replay, verify and audit that no test notices (needs cargo-mutants)
mutants *flags:
    INSTA_UPDATE=no cargo mutants --workspace {{flags}}

# Validate CITATION.cff (needs PyPI's cffconvert)
citation:
    cffconvert --validate

# Install from the packages and from the last commit, and use each outside the checkout
release-check:
    #!/usr/bin/env bash
    set -euo pipefail
    root=$PWD
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    export CARGO_TARGET_DIR=$work/target
    cargo package --workspace --allow-dirty
    cd "$work"

    # The unpacked packages stand in for a registry.
    mkdir packages .cargo
    echo '[patch.crates-io]' >patches.toml
    for package in "$CARGO_TARGET_DIR"/package/*.crate; do
        tar -xzmf "$package" -C packages
        folder=$(basename "$package" .crate)
        echo "${folder%-*} = { path = '$work/packages/$folder' }" >>patches.toml
    done
    grep -v '^push1 \|^push1-tests ' patches.toml >.cargo/patches.toml
    cargo install --config .cargo/patches.toml --path packages/push1-[0-9]* --root from-packages
    cargo install --git "file://$root" --rev "$(git -C "$root" rev-parse HEAD)" push1 --root from-git

    cp "$root/examples/swap.ncl" .
    for install in from-packages from-git; do
        "$install/bin/push1" reduce swap.ncl -o "$install/out" --solve
        "$install/bin/push1" replay "$install/out/level.xsb" "$install/out/solution.lurd"
        "$install/bin/push1" audit "$install/out"
    done
    diff -r from-packages/out from-git/out

    # A crate that needs one layer gets none of the later ones.
    cargo new --quiet --vcs none outside
    echo 'push1-ncl = "0.2"' >>outside/Cargo.toml
    cat >outside/src/main.rs <<'END'
    fn main() -> push1_ncl::Result<()> {
        let graph: push1_ncl::Graph = include_str!("../../swap.ncl").parse()?;
        let flips = graph.solve(push1_ncl::Budget::default())?.answer.witness();
        print!("{}", graph.write_witness(&flips.expect("it has a solution")));
        Ok(())
    }
    END
    outside() { cargo "$@" --quiet --config .cargo/patches.toml --manifest-path outside/Cargo.toml; }
    outside run --release | diff - <(printf 'e1\ne3\n')
    outside tree --prefix none | grep -o '^push1[a-z-]*' | sort -u |
        diff - <(printf 'push1-%s\n' explore ncl planar text)
    echo "Both installs and the outside crate work."
