//! Any prefix-closed gizmo from doors.
//!
//! Each state has a door that is open in that state alone. A transition passes the door of its
//! state, which closes it, and presses the button of the next. Where transitions share a door or a
//! button, each first opens a door of its own, which is then the only way on.

use crate::sketch::Sketch;
use push1_gizmo::{Automaton, Body, Budget, Definition, Error, Result};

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
    for (number, &(state, traversal, next)) in (1..).zip(&transitions) {
        let [from, to] = traversal.ends().map(|end| locations[end].as_str());
        if diagram.states() == 1 {
            sketch.path(&[from, to]);
            continue;
        }
        let middle = sketch.fresh(&format!("transition-{number}"));
        let State { entrance, exit, .. } = &states[state];
        let is_shared = diagram.row(state).count() > 1;
        call(&mut sketch, &format!("leave-{number}"), is_shared, [from, entrance, exit, &middle]);
        let button = &states[next].button;
        let is_shared = transitions.iter().filter(|other| other.2 == next).count() > 1;
        call(&mut sketch, &format!("enter-{number}"), is_shared, [&middle, button, button, to]);
    }
    sketch.planar(&format!("doors-{name}"))
}
