//! Any prefix-closed gizmo from doors.
//!
//! Each state has a door that is open in that state alone. A transition passes the door of its
//! state, which closes it, and presses the button of the next. Where transitions share a door or a
//! button, each first opens a door of its own, which is then the only way on.
//!
//! The transitions of a large diagram reach each location by a one-way *lane*, which passes the
//! states in order. If each had its own wire there, nearly all of those would cross one another.
//! The doors of each state are then a *module*, which is drawn and checked once for all states that
//! are alike. From outside, a module has only two states, so the whole is quick to check too.

use crate::sketch::Sketch;
use hashbrown::HashMap;
use push1_gizmo::{Automaton, Body, Budget, Definition, Error, Result};

const MAX_TRANSITIONS: usize = 10_000;
/// A diagram with no more transitions gets no lanes and no modules, and so has fewer crossings.
const FEW_TRANSITIONS: usize = 8;
/// A state at which more transitions begin and end is no module.
const MAX_PASSES_OF_MODULE: usize = 24;

/// All that the doors of a state depend on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    is_start: bool,
    departures: usize,
    arrivals: usize,
}

impl State {
    /// `nets` has the entrance and the exit of each departure, and then those of each arrival.
    fn add_doors(self, sketch: &mut Sketch, name: &str, nets: &[String]) {
        let [button, entrance, exit] =
            ["set", "test", "was"].map(|stem| sketch.fresh(&format!("{name}-{stem}")));
        sketch.door(name, self.is_start, [&button, &entrance, &exit]);
        let (departures, arrivals) = nets.split_at(2 * self.departures);
        for (number, ends) in (1..).zip(departures.chunks(2)) {
            let way = [&*ends[0], &entrance, &exit, &ends[1]];
            call(sketch, &format!("{name}-leave-{number}"), self.departures > 1, way);
        }
        for (number, ends) in (1..).zip(arrivals.chunks(2)) {
            let way = [&*ends[0], &button, &button, &ends[1]];
            call(sketch, &format!("{name}-enter-{number}"), self.arrivals > 1, way);
        }
    }

    fn module(self) -> Sketch {
        let passes = 1..=self.departures + self.arrivals;
        let nets = Vec::from_iter(passes.flat_map(|k| [format!("in-{k}"), format!("out-{k}")]));
        let mut sketch = Sketch::new(&nets);
        self.add_doors(&mut sketch, "state", &nets);
        sketch
    }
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
    /// The latest net of each location's lane.
    ends: Vec<String>,
    is_outward: bool,
}

impl Lanes {
    /// The net at which the next transition joins the lane of a location.
    fn stop(&mut self, sketch: &mut Sketch, location: usize) -> String {
        let (end, next) = (&mut self.ends[location], sketch.fresh("lane"));
        sketch.path(&if self.is_outward { [&*next, &**end] } else { [&**end, &*next] });
        next.clone_into(end);
        next
    }
}

/// The gizmo's own diagram if that has fewer transitions than the one from its language, as a
/// nondeterministic one often has.
fn smallest_diagram(gizmo: &Definition, budget: Budget) -> Result<Automaton> {
    let found = gizmo.small_diagram(budget)?;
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
    // With one state, diodes are enough.
    if diagram.states() == 1 {
        for (_, traversal, _) in &transitions {
            sketch.path(&traversal.ends().map(|end| &*locations[end]));
        }
    } else {
        add_states(&mut sketch, &diagram, locations);
    }
    sketch.planar(&format!("doors-{name}")).map_err(|error| error.about(name))
}

fn add_states(sketch: &mut Sketch, diagram: &Automaton, locations: &[String]) {
    // For each state and each of its transitions: the location, and the net between the two states.
    let mut departures = vec![Vec::new(); diagram.states()];
    let mut arrivals = departures.clone();
    for (number, (state, traversal, next)) in (1..).zip(diagram.transitions()) {
        let ([from, to], middle) =
            (traversal.ends(), sketch.fresh(&format!("transition-{number}")));
        departures[state].push((from, middle.clone()));
        arrivals[next].push((to, middle));
    }
    let is_large = diagram.transitions().count() > FEW_TRANSITIONS;
    let [mut inward, mut outward] =
        [false, true].map(|is_outward| Lanes { ends: locations.to_vec(), is_outward });
    let mut kinds = HashMap::new();
    for (number, (departures, arrivals)) in departures.into_iter().zip(arrivals).enumerate() {
        let state =
            State { is_start: number == 0, departures: departures.len(), arrivals: arrivals.len() };
        let mut stop = |lanes: &mut Lanes, location: usize| match is_large {
            true => lanes.stop(sketch, location),
            false => locations[location].clone(),
        };
        let mut nets = Vec::new();
        for (from, middle) in departures {
            nets.extend([stop(&mut inward, from), middle]);
        }
        for (to, middle) in arrivals {
            nets.extend([middle, stop(&mut outward, to)]);
        }
        let name = format!("state-{number}");
        if is_large && state.departures + state.arrivals <= MAX_PASSES_OF_MODULE {
            let kind = *kinds.entry(state).or_insert_with(|| sketch.kind(state.module()));
            sketch.module(&name, kind, &nets);
        } else {
            state.add_doors(sketch, &name, &nets);
        }
    }
}
