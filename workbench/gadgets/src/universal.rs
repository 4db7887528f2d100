//! Any prefix-closed gizmo from doors.
//!
//! Each state has a door that is open in that state alone. A transition passes the door of its
//! state, which closes it, and presses the button of the next. Where transitions share a door or a
//! button, each first opens a door of its own, which is then the only way on.
//!
//! The transitions of a large diagram reach each location by a one-way *lane*, which passes the
//! states in order. If each had its own wire there, nearly all of those would cross one another.

use crate::sketch::Sketch;
use push1_gizmo::{Automaton, Body, Budget, Definition, Error, Result};

/// The time to draw a network grows with the square of this.
const MAX_TRANSITIONS: usize = 1000;
/// More make a lane shorter, but their wires cross more.
const TRANSITIONS_PER_STOP: usize = 4;

/// The nets at the door of a state.
struct State {
    button: String,
    entrance: String,
    exit: String,
}

/// Leads from `from` to `there`, and from `back` to `to`. If others share the way between `there`
/// and `back`, only an agent that came from `from` gets to `to`.
fn call(sketch: &mut Sketch, name: &str, is_shared: bool, [from, there, back, to]: [&str; 4]) {
    if is_shared {
        let button = sketch.fresh(name);
        sketch.path(&[from, &button, there]);
        sketch.door(name, false, [&button, back, to]);
    } else {
        sketch.path(&[from, there]);
        sketch.path(&[back, to]);
    }
}

/// The lanes to the locations, or those from them.
struct Lanes {
    /// For each location, the latest net of its lane and how many transitions use that.
    ends: Vec<(String, usize)>,
    is_outward: bool,
}

impl Lanes {
    fn new(locations: &[String], is_outward: bool) -> Self {
        Self { ends: locations.iter().map(|name| (name.clone(), 0)).collect(), is_outward }
    }

    /// The net at which the next transition joins the lane of a location.
    fn stop(&mut self, sketch: &mut Sketch, location: usize) -> String {
        let (end, users) = &mut self.ends[location];
        if *users == TRANSITIONS_PER_STOP {
            let next = sketch.fresh("lane");
            sketch.path(&if self.is_outward { [&*next, &**end] } else { [&**end, &*next] });
            (*end, *users) = (next, 0);
        }
        *users += 1;
        end.clone()
    }
}

/// The gizmo's own diagram if that has fewer transitions than the one from its language, as a
/// nondeterministic one often has.
fn smallest_diagram(gizmo: &Definition, budget: Budget) -> Result<Automaton> {
    let found = gizmo.minimal(budget)?.diagram(budget)?;
    let Body::Diagram(own) = gizmo.body() else { return Ok(found) };
    let all_accept = (0..own.states()).all(|state| own.is_accepting(state));
    let is_smaller = own.transitions().count() < found.transitions().count();
    Ok(if all_accept && is_smaller { own.clone() } else { found })
}

/// A planar network of doors, diodes and crossovers that equals `gizmo`.
pub(crate) fn doors_for(gizmo: &Definition, budget: Budget) -> Result<Definition> {
    let (name, locations) = (gizmo.name(), gizmo.locations());
    let language = gizmo.minimal(budget)?;
    if !language.is_accepting(0) || !language.is_prefix_closed(budget)? {
        let cause = format!("`{name}` is not prefix-closed, and every network of doors is");
        return Err(Error::input(cause).about(name));
    }
    let diagram = smallest_diagram(gizmo, budget)?;
    let transitions: Vec<_> = diagram.transitions().collect();
    if transitions.len() > MAX_TRANSITIONS {
        let cause =
            format!("`{name}` is past the limit of {MAX_TRANSITIONS} transitions for doors");
        return Err(Error::input(cause).about(name));
    }
    let mut sketch = Sketch::new(locations);
    let mut states = Vec::new();
    for number in 0..diagram.states() {
        let [button, entrance, exit] =
            ["set", "test", "was"].map(|stem| sketch.fresh(&format!("{stem}-{number}")));
        // With one state, diodes are enough.
        if diagram.states() > 1 {
            sketch.door(&format!("state-{number}"), number == 0, [&button, &entrance, &exit]);
        }
        states.push(State { button, entrance, exit });
    }
    let [mut inward, mut outward] = [false, true].map(|way| Lanes::new(locations, way));
    let mut arrivals = vec![0; diagram.states()];
    transitions.iter().for_each(|&(_, _, next)| arrivals[next] += 1);
    for (number, &(state, traversal, next)) in (1..).zip(&transitions) {
        let [from, to] = traversal.ends();
        if diagram.states() == 1 {
            sketch.path(&[&locations[from], &locations[to]]);
            continue;
        }
        let (from, to) = (&inward.stop(&mut sketch, from), &outward.stop(&mut sketch, to));
        let middle = sketch.fresh(&format!("transition-{number}"));
        let State { entrance, exit, .. } = &states[state];
        let is_shared = diagram.row(state).count() > 1;
        call(&mut sketch, &format!("leave-{number}"), is_shared, [from, entrance, exit, &middle]);
        let button = &states[next].button;
        let is_shared = arrivals[next] > 1;
        call(&mut sketch, &format!("enter-{number}"), is_shared, [&middle, button, button, to]);
    }
    sketch.planar(&format!("doors-{name}"))
}
