//! The tables in `proofs/tables` are those of today's kit. `just tables` writes them anew.

use push1_chain::{Budget, Kit};
use push1_grid::Placement;
use std::path::Path;
use std::{env, fs};

#[test]
fn the_tables_of_the_proof_of_hardness_are_fresh() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let kit = Kit::open(&root.join("proofs/tables/kit")).unwrap();
    let mut drawings = Vec::new();
    for folder in ["proofs/tables/kit", "workbench/chain/kits/compact"] {
        let text = fs::read_to_string(root.join(folder).join("tiles.layout")).unwrap();
        drawings.extend_from_slice(text.parse::<Placement>().unwrap().all());
    }
    let tables = push1_certify::tables(&kit, &drawings, Budget::default()).unwrap();
    for (name, text) in [("tiles.proof", tables.tiles), ("squares.txt", tables.squares)] {
        let path = root.join("proofs/tables").join(name);
        if env::var_os("PUSH1_WRITE_TABLES").is_some() {
            fs::write(&path, &text).unwrap();
        }
        assert!(fs::read_to_string(path).unwrap() == text, "{name} is stale; run `just tables`");
    }
}
