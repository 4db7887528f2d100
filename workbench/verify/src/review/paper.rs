//! The statements of arXiv 2508.19759 in our own words, and the places of their claims in
//! `paper.claims`.

use super::Flaw;

pub(super) const CITATION: &str = "MIT Hardness Group, Josh Brunner, Lily Chung, Erik D. Demaine, \
    Jenny Diomidova, Della Hendrickson and Jayson Lynch, \"Pushing Blocks without Fixed Walls via \
    Checkable Gizmos: Push-1 is PSPACE-Complete\", arXiv 2508.19759.";

/// How much of a statement its claims cover.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Whole,
    /// Their random cases cover it, but their proof in Lean is of another statement.
    Cases,
    Partial,
}

pub(super) struct Entry {
    pub(super) name: &'static str,
    pub(super) words: &'static str,
    pub(super) places: &'static [&'static str],
    pub(super) reach: Reach,
    pub(super) remark: &'static str,
    /// The places of claims that test a step of its proof, and add nothing to its standing.
    pub(super) steps: &'static [&'static str],
    /// By number.
    pub(super) errata: &'static [(usize, Flaw)],
    /// The theorem in Lean, for a statement that has no claim to name it.
    pub(super) proof: Option<&'static str>,
}

const fn entry(name: &'static str, places: &'static [&'static str], words: &'static str) -> Entry {
    let reach = Reach::Whole;
    Entry { name, words, places, reach, remark: "", steps: &[], errata: &[], proof: None }
}

impl Entry {
    const fn covering(self, reach: Reach, remark: &'static str) -> Self {
        Self { reach, remark, ..self }
    }

    const fn by(self, steps: &'static [&'static str]) -> Self {
        Self { steps, ..self }
    }

    const fn with(self, errata: &'static [(usize, Flaw)]) -> Self {
        Self { errata, ..self }
    }

    const fn proved_as(self, name: &'static str) -> Self {
        Self { proof: Some(name), ..self }
    }

    const fn on_a_reconstruction(self) -> Self {
        self.covering(Reach::Whole, "The board is reconstructed from the paper's text.")
    }

    const fn for_the_answer(self) -> Self {
        let remark = "A proof in Lean shows that the answer is kept. It says nothing of planarity or running time.";
        self.covering(Reach::Whole, remark)
    }
}

/// The place of each erratum, what is wrong, and the repair. They are those of `docs/errata.md`.
pub(super) const ERRATA: [[&str; 3]; 10] = [
    [
        "Erratum 1",
        "Soundness (Definition 4.1) lets an exit close behind the agent, and in the paper's construction the agent can then reverse a frozen cycle.",
        "Require that an exit is open after the agent takes it, as well as before.",
    ],
    [
        "Erratum 2",
        "The proof flips the entrance edgewards first, which can leave the vertex unsatisfied.",
        "Make the vertexwards flips first, then flip the entrance, and then move the token.",
    ],
    [
        "Erratum 3",
        "The lemma is not at fault, but the language of our reconstructed AND board does not meet its condition, which Lemma 5.1 relies on. A traversal such as `b>b` may or may not move blocks, and a language counts what either outcome leaves open. After `b>b` it has both `b` and `c` open, which an AND forbids, although no one placement of blocks has. So Lemma 4.8 cannot be applied to the board. The board is sound all the same, and Lemma 5.1 stands.",
        "State the condition for each placement of blocks, and check soundness directly.",
    ],
    [
        "Erratum 4",
        "A gizmo whose check can be passed at all fails the definition, since the first gizmo rule allows a trivial traversal at any other location after the check.",
        "Ignore trivial traversals after the check.",
    ],
    [
        "Erratum 5",
        "The paper draws no leaky wrapper. Ours, with weak closing crossovers, lets the agent enter the check and leak out without finishing it, even after breaking the gizmo.",
        "Require a sequence of the checked gizmo only of a walk that finishes the check.",
    ],
    [
        "Erratum 6",
        "The proof makes a synchronous move for each half-edge that flips vertexwards, and leaves out the case that the edge already points that way. A flip would then reverse it.",
        "Make no move when the edge already points that way.",
    ],
    [
        "Erratum 7",
        "The proof puts the middle block in its upper position when the top block is low. On our reconstruction it is low too.",
        "Read \"lower\" for \"upper\".",
    ],
    [
        "Erratum 8",
        "The proof says that `b>x` is impossible when the bottom block is not off its track to the left. On our reconstruction it is impossible when the block is.",
        "Drop the \"not\".",
    ],
    [
        "Erratum 9",
        "The lemma is right, but it gives only the printed soundness, so it cannot serve the repair of erratum 1.",
        "Check soundness directly.",
    ],
    [
        "Erratum 10",
        "\"Dominated by one of the useful states\" can be read as naming one state for all sequences. That reading fails on our reconstruction: one placement allows both `a>y` and `b>a`, and no single useful state does.",
        "Choose the useful state for each sequence, as the paper's own explanation allows. Once the board is checked, one of the first three dominates each state.",
    ],
];

/// In the paper's order.
pub(super) const STATEMENTS: &[Entry] = &[
    entry(
        "Section 2.1",
        &["§2.1"],
        "A network of gizmos is a gizmo, and networks may be nested. Two opposite diodes make a wire.",
    ),
    entry(
        "Definition 2.6",
        &[],
        "Targeted set reconfiguration asks whether the agent can walk from a start to a goal, and leave every gizmo accepting.",
    )
    .covering(Reach::Whole, "The definition asks for a start and a goal that are distinct and, in the plane, share a face. The construction of Theorem 4.4 makes them equal, and that of Lemma 3.4 leaves the goal wherever the chain ends. A grid needs neither condition, and push1 drops both."),
    entry(
        "Definition 3.1",
        &["Def. 3.1"],
        "The sequences after which a check is possible form a gizmo, called the postselection.",
    ),
    entry(
        "Lemma 3.1",
        &["Lemmas 3.1, 3.4"],
        "Nonlocal simulations of finitely many gizmos can be applied to one network together.",
    )
    .covering(Reach::Cases, "The cases are networks of two checked gizmos."),
    entry("Corollary 3.2", &["Lemmas 3.1, 3.4"], "Nonlocal simulations compose.")
        .covering(Reach::Cases, "The cases nest checks two deep, and take a round for each."),
    entry(
        "Section 3.3",
        &["§3.3"],
        "A postselection of a prefix-closed gizmo need not be prefix-closed: a door can be made to end open.",
    ),
    entry(
        "Theorem 3.3",
        &["Thm. 3.3"],
        "Any postselection of a gizmo can be simulated, nonlocally and in the plane, by that gizmo with single-use opening (SO) and closing (SC) gadgets.",
    )
    .covering(Reach::Whole, "For the wrappers that the reduction to Push-1 builds, the search is exhaustive."),
    entry(
        "Section 3.4",
        &["§3.4"],
        "SO and SC build the dicrumbler, the merged closing gadget and the three crossovers, in the plane.",
    ),
    entry(
        "Definition 3.3",
        &["Erratum 4"],
        "The wrapper of Theorem 3.3 is simply checkable: the check can be passed once, after just the sequences that it should accept, and nothing follows.",
    )
    .covering(Reach::Partial, "The repaired definition is checked here on one wrapper, and on more under Theorem 3.3.")
    .with(&[(4, Flaw::Definition)]),
    entry(
        "Lemma 3.4",
        &["Lemmas 3.1, 3.4"],
        "One chain through the checks of all simply checkable gizmos makes them act as their postselections. In the plane it needs strong closing crossovers.",
    )
    .for_the_answer(),
    entry(
        "Theorem 3.5",
        &[],
        "For reachability, SO and the merged closing gadget are enough to simulate a prefix-closed postselection.",
    )
    .covering(Reach::Whole, "The reduction to Push-1 does not use it."),
    entry(
        "Definition 3.6",
        &["Erratum 5"],
        "The wrapper of Theorem 3.5 is leakily simply checkable: the agent may stray during the check, but gains nothing.",
    )
    .covering(Reach::Partial, "The repaired definition is checked on one wrapper.")
    .with(&[(4, Flaw::Definition), (5, Flaw::Definition)]),
    entry(
        "Theorem 4.1",
        &["Thm. 4.1"],
        "Nondeterministic Constraint Logic is PSPACE-complete on planar graphs of AND and OR vertices.",
    )
    .covering(Reach::Partial, "The paper cites this from Hearn and Demaine. The gadgets by which push1 carries it out are searched exhaustively."),
    entry(
        "Lemma 4.2",
        &["Lemma 4.2"],
        "With upward-closed vertex types, it makes no difference whether edges flip whole, by halves, or by halves under a token.",
    )
    .with(&[(6, Flaw::Slip)]),
    entry("Corollary 4.3", &["Cor. 4.3"], "Putting a wire vertex on an edge changes no answer."),
    entry(
        "Theorem 4.4",
        &["Thm. 4.4"],
        "Graph orientation reconfiguration (GORP) reduces to a network with a sound and complete gizmo for each vertex, each checked for its final state. Crossovers make it planar.",
    )
    .covering(Reach::Whole, "The theorem only says that some polynomial-time reduction exists, and the counterexample does not refute that. It refutes Lemma 4.5, and so the theorem's construction and proof. Lean proves that the construction keeps the answer under the repaired soundness, and says nothing of planarity or running time.")
    .with(&[(1, Flaw::Proof)]),
    entry(
        "Lemma 4.5",
        &["Thm. 4.4"],
        "If that network has a solution, so has the GORP instance.",
    )
    .covering(Reach::Whole, "This is one direction of the proof of Theorem 4.4.")
    .by(&["Lemma 4.5"])
    .with(&[(1, Flaw::Statement), (2, Flaw::Slip)]),
    entry("Lemma 4.6", &["Thm. 4.4"], "If the GORP instance has a solution, so has that network.")
        .covering(Reach::Whole, "This is the other direction of the proof of Theorem 4.4."),
    entry(
        "Lemma 4.7",
        &["Thm. 4.4"],
        "The planar network, with its crossovers, has the answer of the GORP instance.",
    )
    .covering(Reach::Cases, "It rests on Lemma 4.5, and so is tested with the repaired soundness.")
    .with(&[(1, Flaw::Proof)]),
    entry(
        "Lemma 4.8",
        &["Lemma 4.8"],
        "A prefix-closed gizmo is sound if its closed locations always satisfy the vertex.",
    )
    .with(&[(3, Flaw::Slip), (9, Flaw::Slip)]),
    entry(
        "Section 5",
        &["§5"],
        "The boards need no fixed walls: every wall is frozen in a 2×2 square, and no block can leave a board.",
    )
    .covering(Reach::Whole, "Three of the boards are from arXiv 2412.20079. The others are reconstructed from the paper's text."),
    entry("Lemma 5.1", &["Lemmas 5.1, 5.2", "Lemma 5.1"], "In normal operation, the AND board is sound.")
        .on_a_reconstruction(),
    entry("Lemma 5.2", &["Lemmas 5.1, 5.2"], "In normal operation, the AND board is complete.")
        .on_a_reconstruction(),
    entry("Lemma 5.3", &["Lemma 5.3"], "Five checking traversals confine the AND board to normal operation.")
        .on_a_reconstruction()
        .with(&[(8, Flaw::Slip)]),
    entry("Lemma 5.4", &["Lemmas 5.4, 5.5", "Lemma 5.4"], "In normal operation, the OR board is sound.")
        .on_a_reconstruction()
        .with(&[(7, Flaw::Slip)]),
    entry("Lemma 5.5", &["Lemmas 5.4, 5.5"], "In normal operation, the OR board is complete.")
        .on_a_reconstruction(),
    entry("Lemma 5.6", &["Lemma 5.6"], "The same five traversals confine the OR board to normal operation.")
        .on_a_reconstruction(),
    entry(
        "Section 5.3",
        &["§5.3"],
        "Any sequence that some state of the crossover board allows, one of four useful states allows too.",
    )
    .on_a_reconstruction()
    .with(&[(10, Flaw::Slip)]),
    entry("Lemma 5.7", &["Lemmas 5.7, 5.8"], "In normal operation, the crossover board is a sound wire vertex.")
        .on_a_reconstruction(),
    entry("Lemma 5.8", &["Lemmas 5.7, 5.8"], "In normal operation, the crossover board is a complete wire vertex.")
        .on_a_reconstruction(),
    entry(
        "Section 5.4",
        &["§5.4"],
        "Push-1 boards build SO, and with SC every derived gadget, in the plane.",
    ),
    entry("Lemma 5.9", &["Lemma 5.9"], "The precursor board, with SO and dicrumblers, makes SC.")
        .on_a_reconstruction(),
    entry("Theorem 6.1", &[], "Push-1 is PSPACE-complete.").proved_as("Push1.pspace_complete").covering(
        Reach::Whole,
        "This is the main theorem. The proof starts from Turing machines, and uses the tiles of the compact kit in place of the paper's wrappers and rounds of checking. It does not verify `push1 reduce`, whose levels `push1 audit` and the checker in Lean confirm one by one.",
    ),
];
