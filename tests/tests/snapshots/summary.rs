//! What a reviewer needs to know of a level.

use push1_chain::{Chain, Problem};
use push1_gizmo::PartId;
use std::collections::BTreeMap;

/// Its size, its boards, and where each outermost part lies. Rows and columns count from 1.
pub(crate) fn of_level(chain: &Chain, moves: &str) -> String {
    let Problem::Level(level) = chain.target() else { panic!("the chain has no level") };
    let (network, placement) = chain.placement().unwrap();
    let (tree, drawings) = (network.tree(), placement.drawings(network).unwrap());
    let mut text = format!("{} under {}\n", chain.target().size(), level.rules());
    let pushes = moves.matches(char::is_uppercase).count();
    text += &format!("{} moves, of which {pushes} push\n", moves.trim().len());

    let mut boards = BTreeMap::<_, usize>::new();
    for board in tree.leaves() {
        *boards.entry(tree.definition(board).name()).or_default() += 1;
    }
    text += &format!("\n{} boards\n", tree.leaves().count());
    for (name, count) in boards {
        text += &format!("  {count} {name}\n");
    }

    text += "\nparts\n";
    for (index, (name, pose)) in drawings[drawings.len() - 1].parts.iter().enumerate() {
        let part = PartId::new(index);
        let drawing = &drawings[tree.definition_index(part)];
        let corners = [[0, 0], drawing.size.map(|side| side - 1)].map(|at| pose.apply(at));
        let [column, row] = [0, 1].map(|axis| corners[0][axis].min(corners[1][axis]) + 1);
        let [width, height] = [0, 1].map(|axis| corners[0][axis].abs_diff(corners[1][axis]) + 1);
        let origin = chain.origin(part).unwrap();
        let subject =
            origin.subjects.first().map_or(String::new(), |(_, subject)| format!(", {subject}"));
        text += &format!(
            "  {name} ({:?}{subject}): {}, {width} × {height} at row {row}, column {column}\n",
            origin.purpose, drawing.name
        );
    }
    text
}
