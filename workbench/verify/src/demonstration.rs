//! The smallest counterexample to each general claim that fails as printed, scene by scene.
//!
//! The random search that refutes a theorem finds a larger one. These are checked anew each time.

use crate::{Row, Verdict};
use push1_audit::Check;
use push1_gizmo::correspondence::Soundness;
use push1_gizmo::{Answer, Automaton, Budget, GorpGizmos, Library, Traversal, reduce_nonplanar};
use push1_gorp::{EdgeId, Half, Instance, VertexId, VertexType};
use push1_text::{Error, Result};

const CYCLE: &str = "vertex u WIRE\nvertex v WIRE\nedge e1 v b u a\nedge e2 u b v a\n";
const TWO_ORS: &str =
    "vertex u OR\nvertex v OR\nedge e1 u a v a\nedge e2 u b v b\nedge e3 v c u c\n";
const SLAMMING: &str =
    "gizmo slamming a b x\n0:x>b:0 0:b>x:0 1:x>a:1 1:a>x:1 0:a>x:1 1:b>x:0 0:a>b:1 1:b>a:0\nend";

/// Where the agent or the token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Position {
    /// On the net that joins the `x` of every vertex.
    Hub,
    /// On an edge.
    Edge(EdgeId),
}

/// One moment of a [`Demonstration`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scene {
    /// What has just happened.
    pub caption: String,
    /// For each edge, whether the half at its tail, and that at its head, point at their vertex.
    pub inward: Vec<[bool; 2]>,
    /// Where the agent or the token is, if there is one.
    pub agent: Option<Position>,
    /// The vertices whose incoming halves their type does not allow.
    pub unsatisfied: Vec<VertexId>,
}

/// A counterexample on a GORP instance.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Demonstration {
    /// What it shows, in a line.
    pub title: &'static str,
    /// The instance.
    pub instance: Instance,
    /// The first is the start.
    pub scenes: Vec<Scene>,
}

fn confirm(holds: bool, what: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::internal(format!("in a demonstration, {what} is false")))
    }
}

/// A demonstration that is being played.
struct Stage {
    shown: Demonstration,
    inward: Vec<[bool; 2]>,
    agent: Option<Position>,
}

impl Stage {
    fn new(title: &'static str, instance: &Instance) -> Self {
        let shown = Demonstration { title, instance: instance.clone(), scenes: Vec::new() };
        Self { shown, inward: vec![[false, true]; instance.edges().len()], agent: None }
    }

    fn half(&mut self, half: Half) -> &mut bool {
        &mut self.inward[half.edge.index()][usize::from(half.at_head)]
    }

    fn flip(&mut self, half: Half) -> &mut Self {
        *self.half(half) ^= true;
        self
    }

    /// Adds a scene of things as they are, and returns whether every vertex is satisfied.
    fn show(&mut self, caption: &str) -> bool {
        let instance = &self.shown.instance;
        let is_inward = |half: &&Half| self.inward[half.edge.index()][usize::from(half.at_head)];
        let is_unsatisfied = |&vertex: &VertexId| {
            let halves = instance.incident(vertex).iter().filter(is_inward);
            !instance.vertex_type(vertex).allows(halves.map(|&h| 1 << instance.end(h).1).sum())
        };
        let unsatisfied: Vec<_> = instance.vertices().filter(is_unsatisfied).collect();
        let is_satisfied = unsatisfied.is_empty();
        let (caption, inward) = (caption.to_owned(), self.inward.clone());
        self.shown.scenes.push(Scene { caption, inward, agent: self.agent, unsatisfied });
        is_satisfied
    }

    /// Takes the agent through a vertex. A half is then incoming if the vertex's gizmo does not let
    /// the agent get to it from `x`.
    fn traverse(&mut self, vertex: VertexId, gizmo: &Automaton, way: &str) -> Result<()> {
        let way = Traversal::read(way, gizmo.locations())?;
        // The agent goes through a vertex at most once with a change, so it finds it in state 0.
        let state = gizmo.next(0, way).next().ok_or_else(|| Error::internal("a way is barred"))?;
        let halves = self.shown.instance.incident(vertex).to_vec();
        let hub = halves.len();
        for (location, &half) in halves.iter().enumerate() {
            *self.half(half) = gizmo.next(state, Traversal::new(hub, location)).next().is_none();
        }
        let exit = halves.get(usize::from(way.to));
        self.agent = Some(exit.map_or(Position::Hub, |half| Position::Edge(half.edge)));
        Ok(())
    }
}

/// Lemma 4.5: with gizmos that are sound as printed, the agent reverses a frozen cycle.
fn frozen_cycle() -> Result<Demonstration> {
    let (budget, wire) = (Budget::default(), VertexType::wire());
    let instance: Instance = format!("{CYCLE}flip e1 e2").parse()?;
    let answer = instance.solve::<EdgeId>(budget)?.answer;
    confirm(matches!(answer, Answer::No), "that the cycle is frozen")?;

    let mut library = Library::default();
    library.read(SLAMMING)?;
    let (gizmo, mut check) = (library.find("slamming")?, Check::new(budget));
    check.sound(gizmo, &wire, 1, Soundness::AsPrinted)?;
    check.complete(gizmo, &wire, 1)?;
    confirm(check.failure.is_none(), "that the gizmo corresponds as printed")?;
    let mut gizmos = GorpGizmos::default();
    gizmos.add_vertex(&wire, 1, gizmo)?;
    let (network, _) = reduce_nonplanar(&instance, &gizmos)?;

    let [u, v] = [0, 1].map(VertexId::new);
    let walk = [
        (u, "x>b", "The agent goes x→b through u, out of its open end and onto e2."),
        (
            v,
            "a>b",
            "It goes a→b through v. That opens a, and b slams shut behind the agent, which the printed soundness allows. Both halves of e1 now point at their vertices.",
        ),
        (
            u,
            "a>x",
            "It goes a→x through u. Both edges are reversed and every final check passes, so the network has a solution and the graph has none.",
        ),
    ];
    let lines = walk.map(|(vertex, way, _)| format!("{} {way}\n", instance.vertex_name(vertex)));
    network.read_witness(&lines.concat())?;

    let push1_gizmo::Body::Diagram(diagram) = gizmo.body() else {
        return Err(Error::internal("a gizmo is no diagram"));
    };
    let mut stage = Stage::new("The agent reverses a frozen cycle of two wires", &instance);
    stage.agent = Some(Position::Hub);
    stage.show("Each wire vertex needs its one incoming edge, so neither edge can ever flip. Each vertex is the gizmo `slamming`, and the agent starts at x.");
    for (vertex, way, caption) in walk {
        stage.traverse(vertex, diagram, way)?;
        stage.show(caption);
    }
    confirm(stage.inward == [[true, false]; 2], "that the cycle ends reversed")?;
    Ok(stage.shown)
}

/// Lemma 4.5: the printed order of token moves leaves a vertex unsatisfied.
fn token_order() -> Result<Demonstration> {
    let instance: Instance = format!("{CYCLE}flip").parse()?;
    let &[a, b] = instance.incident(VertexId::new(0)) else {
        return Err(Error::internal("a wire has two edges"));
    };
    let mut stage = Stage::new("A wire vertex goes from {a} to {b}", &instance);
    stage.agent = Some(Position::Edge(a.edge));
    stage.show("The token is on e1, and u is to go from {a} incoming to {b}.");
    let printed = "The printed proof first flips a edgewards. That leaves u with nothing incoming, which is no legal move.";
    confirm(!stage.flip(a).show(printed), "that the printed order fails")?;
    stage.flip(a).show("Back to the start, for the repaired order.");
    let first = stage.flip(b).show("First b flips vertexwards, which a half may always do.");
    let second = stage.flip(a).show("Then a flips edgewards, and u is satisfied throughout.");
    confirm(first && second, "that the repaired order keeps u satisfied")?;
    Ok(stage.shown)
}

/// Lemma 4.2: a half that flips out and back is taken for a flip of its edge.
fn out_and_back() -> Result<Demonstration> {
    let instance: Instance = format!("{TWO_ORS}flip").parse()?;
    let edge = instance.find_edge("e1")?;
    let [tail, head] = Half::both(edge);
    instance.replay(&[head, head])?;
    confirm(instance.replay(&[edge]).is_err(), "that the printed moves are no solution")?;

    let mut stage = Stage::new("A half-edge flips out and back", &instance);
    stage.show("Every edge is to end as it began.");
    stage.flip(head).show("In an asynchronous solution, the half of e1 at v flips edgewards.");
    stage.flip(head).show("It flips back, and the solution is complete.");
    let printed = "The printed proof makes a synchronous move for that vertexwards flip. It reverses all of e1, which then ends the wrong way round.";
    stage.flip(head).flip(tail).show(printed);
    Ok(stage.shown)
}

impl Row {
    /// If the claim is a general theorem and is refuted, a small counterexample to play.
    pub fn demonstration(&self) -> Option<Result<Demonstration>> {
        let words: Vec<_> = self.claim.split_whitespace().collect();
        match words[..] {
            _ if self.verdict != Verdict::Refuted => None,
            [_, "gorp-most-permissive-as-printed"] => Some(frozen_cycle()),
            [_, "token-order-as-printed"] => Some(token_order()),
            [_, "asynchronous-as-printed"] => Some(out_and_back()),
            _ => None,
        }
        .filter(|_| words[0].eq_ignore_ascii_case("theorem"))
    }
}
