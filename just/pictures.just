# Redraw the pictures in the README and the docs (needs Node.js 20 and Chromium)
pictures:
    #!/usr/bin/env bash
    set -euo pipefail
    work=$(mktemp -d)
    trap 'rm -r "$work"' EXIT
    push1() { cargo run --quiet --package push1 -- "$@"; }
    draw() { push1 render "${@:2}" -o "docs/pictures/$1"; }
    kit=workbench/chain/kits/paper
    push1 reduce examples/swap.ncl -o "$work/swap" --solve
    draw level.png "$work/swap"
    push1 render "$work/swap" -o "$work/swap.html"
    npm --prefix workbench/render/page ci
    node workbench/render/page/test/picture.js "$work/swap.html" docs/pictures/page.png
    draw swap.svg examples/swap.ncl --witness "$work/swap/ncl.witness"
    push1 reduce examples/swap.ncl -o "$work/paper" --kit paper
    draw swap-gizmo.svg "$work/paper" --stage gizmo
    draw swap-checkable.svg "$work/paper" --stage checkable
    draw swap-corner.png "$work/paper" --crop 217,1381-252,1440
    draw twenty.svg examples/twenty.ncl
    draw no-return.svg $kit/no-return.board --sequence "L>R R>L" --columns 3
    for board in weak-opening weak-merged-closing precursor and-c or-a crossover; do
        draw $board.svg $kit/$board.board
    done
    for gadget in SD SO MSC SC SCX; do
        draw $gadget-states.svg crates/checkable/src/specifications.net --name $gadget
    done
    for gadget in AND-c OR-a CROSSOVER; do
        draw $gadget-states.svg $kit/kit.net --name $gadget --diagram --columns 4
    done
    for gadget in SD SC; do
        draw $gadget-network.svg $kit/kit.net --name $gadget
    done

# Lint and type-check the pages' script, and test the pages (needs Node.js 20 and Chromium)
page-test:
    cargo build --package push1
    npm --prefix workbench/render/page ci
    npm --prefix workbench/render/page run lint
    npm --prefix workbench/render/page test

# Measure how fast large pages open, pan and scrub (needs the same)
page-bench:
    cargo build --package push1
    npm --prefix workbench/render/page ci
    npm --prefix workbench/render/page run bench
