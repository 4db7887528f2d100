//! Searches the product of the outermost parts' minimal automata.

use crate::steps::refine;
use crate::{Automaton, PartId, Problem, Product, Step, Transition};
use hashbrown::HashMap;
use petgraph::algo::dominators;
use petgraph::graphmap::DiGraphMap;
use push1_explore::{Answer, Budget, Field, Outcome, Packing, Space, search};
use push1_text::{ErrorKind, Result};
use std::cell::RefCell;
use std::rc::Rc;

/// What a step of a witness counts against the budget, as it will be written with its part's path.
const STEP_BYTES: usize = 256;

impl Problem {
    /// Finds a witness, which need not be a shortest one, and replays it.
    ///
    /// The budget bounds the search. The parts' automata get at least the default number of states.
    pub fn solve(&self, budget: Budget) -> Result<Outcome<Vec<Step>>> {
        let gizmos = match self.useful_gizmos(budget.for_parts()) {
            Err(error) if error.kind() == ErrorKind::Budget => {
                return Ok(Outcome::new(Answer::Unknown, 0));
            }
            gizmos => gizmos?,
        };
        let mut packing = Packing::default();
        let agent = packing.field(self.network().nets().len());
        let fields = gizmos.iter().map(|gizmo| packing.field(gizmo.states())).collect();
        let mut start = packing.zeros();
        agent.set(&mut start, self.start());
        let nets = self.network().parts().iter().map(|part| part.nets());
        let product = Product::new([].into(), gizmos.into_iter().zip(nets));
        let space = Packed {
            problem: self,
            product,
            agent,
            fields,
            start,
            transitions: RefCell::default(),
        };
        let mut outcome = search(&space, budget).then(|steps| {
            let steps = refine(self.tree(), steps)?;
            self.replay(&steps).map(|()| steps)
        })?;
        if matches!(&outcome.answer, Answer::Yes(steps) if steps.len() > budget.bytes / STEP_BYTES)
        {
            outcome.answer = Answer::Unknown;
        }
        Ok(outcome)
    }

    /// Each outermost part's automaton, without the states that can be in no solution.
    ///
    /// If every route to the goal leaves a part at some location, even with all states ignored,
    /// then states that never will are useless. That drops those that cannot pass a check.
    fn useful_gizmos(&self, budget: Budget) -> Result<Vec<Rc<Automaton>>> {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        enum Place {
            Net(usize),
            Exit(usize, usize),
        }
        let parts = self.network().parts();
        let mut routes = DiGraphMap::<Place, ()>::new();
        let start = routes.add_node(Place::Net(self.start()));
        for (index, part) in parts.iter().enumerate() {
            let all = part.definition().as_part(budget)?.transitions().map(|t| t.1.ends());
            for [from, to] in all.filter(|ends| ends[0] != ends[1]) {
                routes.add_edge(Place::Net(part.nets()[from]), Place::Exit(index, to), ());
                routes.add_edge(Place::Exit(index, to), Place::Net(part.nets()[to]), ());
            }
        }
        let mut exits = vec![Vec::new(); parts.len()];
        let dominators = dominators::simple_fast(&routes, start);
        for place in dominators.dominators(Place::Net(self.goal())).into_iter().flatten() {
            if let Place::Exit(part, location) = place {
                exits[part].push(location);
            }
        }
        let mut known = HashMap::new();
        let useful = |(part, exits): (&crate::Part, Vec<usize>)| {
            let key = (part.definition().address(), exits);
            if !known.contains_key(&key) {
                let whole = part.definition().as_part(budget)?.clone();
                let useful = key.1.iter().fold(whole, |gizmo, &exit| gizmo.leaving_at(exit));
                known.insert(key.clone(), Rc::new(useful.minimize(budget)?));
            }
            Ok(known[&key].clone())
        };
        parts.iter().zip(exits).map(useful).collect()
    }
}

/// A product whose configuration and place are packed into words, of which a search can hold many.
struct Packed<'a> {
    problem: &'a Problem,
    product: Product<Rc<Automaton>>,
    agent: Field,
    fields: Vec<Field>,
    start: Vec<u64>,
    /// Room for those of one state, each with the net that it leads to.
    transitions: RefCell<Vec<(Transition, usize)>>,
}

impl Space for Packed<'_> {
    type Move = Step;

    fn start(&self) -> Vec<u64> {
        self.start.clone()
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        (self.agent.get(state) == self.problem.goal() || self.problem.ends_anywhere())
            && self
                .fields
                .iter()
                .zip(self.product.automata())
                .all(|(field, gizmo)| gizmo.is_accepting(field.get(state)))
    }

    fn expand(&self, state: &mut [u64], visit: &mut impl FnMut(Step, &[u64])) {
        let net = self.agent.get(state);
        let mut all = self.transitions.borrow_mut();
        all.clear();
        let state_of = |part: usize| self.fields[part].get(state);
        self.product.transitions(net, state_of, |step, net| all.push((step, net)));
        // By the first gizmo rule a trivial traversal never hurts, so one that helps is forced.
        let helps = |(step, _): &(Transition, usize)| {
            step.traversal.from == step.traversal.to
                && step.next != self.fields[step.part].get(state)
        };
        let chosen = all.iter().position(helps).map_or(&all[..], |forced| &all[forced..=forced]);
        for &(Transition { part, traversal, next }, net) in chosen {
            let (field, before) = (self.fields[part], self.fields[part].get(state));
            field.set(state, next);
            self.agent.set(state, net);
            visit(Step { part: PartId::new(part), traversal }, state);
            field.set(state, before);
        }
    }
}
