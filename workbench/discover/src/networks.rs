//! Every network of some parts, smallest first.
//!
//! For each choice of parts, the nets are filled one by one: first the outer ones, and then that
//! of a loose pin which the agent can reach. Joining nets only adds sequences and obstacles to
//! planarity. So a branch ends if it exceeds the upper bound or is not planar with its loose pins
//! apart, or if it lacks part of the lower bound with them all joined.

use crate::faults::Judge;
use crate::job::{Goal, Job, MAX_UNITS, Outcome};
use crate::obstacles;
use crate::spec::Spec;
use hashbrown::HashMap;
use push1_gizmo::{Automaton, Definition, Network, Product, Reach, blocks};
use push1_text::{Error, ErrorKind, Result};
use std::sync::Arc;

/// A unit fixes which of this many pins are on the first net.
const SPLIT: usize = 4;
pub(crate) const MAX_PARTS: usize = 32;

struct Search {
    spec: Spec,
    locations: Arc<[String]>,
    judge: Judge,
    kinds: Vec<Definition>,
    gizmos: Vec<Automaton>,
    is_planar: bool,
    steps: u64,
}

/// One unit's partial network.
struct Wiring<'a> {
    search: &'a Search,
    /// The kind of each part, in order, and its first pin.
    parts: Vec<(usize, usize)>,
    /// The part of each pin, and its location there.
    pins: Vec<(usize, usize)>,
    /// The net of each pin that is not loose.
    nets: Vec<Option<usize>>,
    split: usize,
    steps: u64,
    outcome: Outcome,
}

impl Wiring<'_> {
    /// The positions when each pin is on the given net, and the nets that the agent reaches. The
    /// locations from `open` on share its net. `None` at a limit.
    fn reach(&mut self, nets: &[usize], open: usize) -> Option<(Reach, Vec<bool>)> {
        let Search { gizmos, spec, locations, .. } = self.search;
        let wired = self
            .parts
            .iter()
            .map(|&(kind, pin)| (&gizmos[kind], &nets[pin..][..gizmos[kind].locations().len()]));
        let product = Product::new(locations.clone(), wired).with_locations_joined_at(open);
        let mut is_reached = vec![false; 2 * self.pins.len() + locations.len() + 1];
        let explore =
            || Reach::of(&product, spec.budget, |net| is_reached[net as usize] = true).ok();
        let reach = (self.steps > 0).then(explore).flatten();
        self.outcome.is_cut_short |= reach.is_none();
        self.steps = self.steps.saturating_sub(1);
        Some((reach?, is_reached))
    }

    /// The net of each pin, when each loose one has a net of its own.
    fn apart(&self) -> Vec<usize> {
        let first = self.search.spec.locations().len() + self.pins.len();
        self.nets.iter().enumerate().map(|(pin, net)| net.unwrap_or(first + pin)).collect()
    }

    /// The nets that the agent can reach so far. `None` if the upper bound is exceeded.
    fn reached(&mut self) -> Option<Vec<bool>> {
        let (reach, is_reached) = self.reach(&self.apart(), self.search.locations.len())?;
        (self.search.judge.exceeds(&reach, 0) == 0).then_some(is_reached)
    }

    /// Whether the lower bound is still within reach, once the nets before `open` are complete.
    fn may_suffice(&mut self, open: usize) -> bool {
        let nets: Vec<_> = self.nets.iter().map(|net| net.unwrap_or(open)).collect();
        self.reach(&nets, open).is_some_and(|(reach, _)| self.search.judge.lacks(&reach) == 0)
    }

    fn definition(&self) -> Result<Definition> {
        let (locations, mut network) = (self.search.spec.locations(), Network::default());
        let mut names: push1_text::Names = locations.iter().collect();
        let mut inner = HashMap::<_, String>::new();
        let mut name = |net: usize| match locations.get(net) {
            Some(name) => name.clone(),
            None => {
                let next = format!("n{}", inner.len() + 1);
                inner.entry(net).or_insert_with(|| names.fresh(&next).to_owned()).clone()
            }
        };
        let nets: Vec<_> = self.apart().into_iter().map(&mut name).collect();
        for (k, &(kind, pin)) in self.parts.iter().enumerate() {
            let kind = &self.search.kinds[kind];
            network.add(&format!("p{}", k + 1), kind, &nets[pin..][..kind.locations().len()])?;
        }
        Definition::network("found", locations, &network)
    }

    fn is_untouched(&self, part: usize) -> bool {
        self.pins.iter().zip(&self.nets).all(|(pin, net)| pin.0 != part || net.is_none())
    }

    /// Tries each way to put the loose pins from `first` on onto `net`, and then the later nets.
    fn fill(&mut self, net: usize, first: usize, is_reached: &[bool]) -> Result<()> {
        if self.outcome.find.is_some() {
            return Ok(());
        }
        let Some(pin) = (first..self.pins.len()).find(|&pin| self.nets[pin].is_none()) else {
            return self.close(net + 1, is_reached);
        };
        let forced = (net == 0 && pin < SPLIT).then(|| self.split >> pin & 1 == 1);
        if forced != Some(true) {
            self.fill(net, pin + 1, is_reached)?;
        }
        // Parts of one kind come into use in order.
        let part = self.pins[pin].0;
        let is_early =
            part > 0 && self.parts[part - 1].0 == self.parts[part].0 && self.is_untouched(part - 1);
        if forced != Some(false) && !is_early && self.outcome.find.is_none() {
            self.nets[pin] = Some(net);
            if let Some(is_reached) = self.reached() {
                self.fill(net, pin + 1, &is_reached)?;
            }
            self.nets[pin] = None;
        }
        Ok(())
    }

    /// Goes on from a network whose nets before `net` are complete.
    fn close(&mut self, net: usize, is_reached: &[bool]) -> Result<()> {
        let Search { spec, is_planar, .. } = self.search;
        if !self.may_suffice(net) || *is_planar && self.definition()?.check_planar().is_err() {
            return Ok(());
        }
        if net < spec.locations().len() {
            return self.fill(net, 0, is_reached);
        }
        let apart = self.apart();
        if let Some(pin) =
            (0..apart.len()).find(|&pin| self.nets[pin].is_none() && is_reached[apart[pin]])
        {
            self.nets[pin] = Some(net);
            self.fill(net, 0, is_reached)?;
            self.nets[pin] = None;
            return Ok(());
        }
        let found = self.definition()?;
        match found.automaton(spec.budget).and_then(|gizmo| spec.admits(gizmo)) {
            Ok(true) => {
                let order = spec.locations().join(" ");
                let more = Vec::from_iter(is_planar.then_some(("planar", order.as_str())));
                self.outcome.find = Some((self.parts.len() as u32, spec.claims(&found, &more)?));
            }
            Ok(false) if spec.is_crossover => {}
            Ok(false) => return Err(Error::internal("a network does not meet its specification")),
            Err(error) if error.kind() == ErrorKind::Budget => self.outcome.is_cut_short = true,
            Err(error) => return Err(error),
        }
        Ok(())
    }
}

impl Search {
    fn unit(&self, kinds: &[usize], split: usize) -> Result<Outcome> {
        let (mut parts, mut pins) = (Vec::new(), Vec::new());
        for (part, &kind) in kinds.iter().enumerate() {
            parts.push((kind, pins.len()));
            pins.extend((0..self.kinds[kind].locations().len()).map(|location| (part, location)));
        }
        let (nets, is_possible) = (vec![None; pins.len()], split >> pins.len().min(SPLIT) == 0);
        let outcome = Outcome::default();
        let mut wiring =
            Wiring { search: self, parts, pins, nets, split, steps: self.steps, outcome };
        if let Some(is_reached) = wiring.reached().filter(|_| is_possible) {
            wiring.fill(0, 0, &is_reached)?;
        }
        Ok(wiring.outcome)
    }
}

impl Job {
    /// The search for a network with the fewest copies of `parts`, up to `max_parts`, that meets
    /// `spec`. Each unit examines at most `steps` partial networks.
    pub fn networks(
        spec: Spec,
        parts: &[Definition],
        max_parts: usize,
        is_planar: bool,
        steps: u64,
    ) -> Result<Self> {
        if parts.is_empty() || max_parts > MAX_PARTS {
            return Err(Error::input(format!(
                "a network search takes some parts, and at most {MAX_PARTS} copies"
            )));
        }
        if is_planar {
            parts.iter().try_for_each(Definition::check_planar)?;
        }
        let gizmos = parts
            .iter()
            .map(|part| part.minimal(spec.budget).cloned())
            .collect::<Result<Vec<_>>>()?;
        obstacles::check(&spec, &gizmos)?;
        let (mut choices, mut done) = (vec![Vec::new()], 0);
        while let Some(choice) =
            choices.get(done).filter(|choice| choice.len() < max_parts).cloned()
        {
            done += 1;
            let first = choice.last().copied().unwrap_or(0);
            choices.extend((first..parts.len()).map(|kind| [&choice[..], &[kind]].concat()));
            if choices.len() << SPLIT > MAX_UNITS as usize {
                return Err(Error::input(
                    "there are too many choices of parts; allow fewer kinds or copies",
                ));
            }
        }
        let (text, names) = blocks(&parts.iter().collect::<Vec<_>>())?;
        let identity = format!("{} {text} {} {steps}", spec.identity()?, names.join(" "));
        let search = Search {
            locations: spec.locations().into(),
            judge: Judge::new(&spec.least, &spec.most).exact(),
            spec,
            kinds: parts.to_vec(),
            gizmos,
            is_planar,
            steps,
        };
        let (goal, units) =
            (Goal::Network { max_parts, is_planar }, (choices.len() << SPLIT) as u32);
        let unit = move |unit: u32, _: &_| {
            search.unit(&choices[unit as usize >> SPLIT], unit as usize % (1 << SPLIT))
        };
        Ok(Self::new(goal, &identity, units, unit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Progress;
    use push1_gizmo::{Budget, Traversal};

    /// Whatever some wiring of two parts simulates, the search must reach with at most two.
    #[test]
    fn pruning_loses_no_network() {
        let (mut rng, budget, mut pairs) = (fastrand::Rng::with_seed(1), Budget::default(), 0);
        for _ in 0..400 {
            let kinds = ["g", "h"].map(|name| {
                let mut pick = || rng.u8(..3) as usize;
                let moves: Vec<_> =
                    (0..6).map(|_| (pick(), Traversal::new(pick(), pick()), pick())).collect();
                let diagram =
                    Automaton::new(&["a", "b", "c"], vec![pick() > 0, true, pick() > 0], moves);
                Definition::diagram(name, diagram.unwrap()).unwrap()
            });
            let mut network = Network::default();
            for name in ["p", "q"] {
                let nets = [(); 3].map(|()| ["x", "y", "z", "u", "v"][rng.u8(..5) as usize]);
                network.add(name, &kinds[rng.u8(..2) as usize], &nets).unwrap();
            }
            let target = Definition::network("target", &["x", "y", "z"], &network).unwrap();
            let Ok(spec) = Spec::equal(&target, budget) else { continue };
            let job =
                Job::networks(spec, &kinds, 2, target.check_planar().is_ok(), u64::MAX).unwrap();
            let progress = job.run(Progress::new(&job), |_| true, |_| Ok(())).unwrap();
            pairs += u32::from(progress.best().unwrap_or_else(|| panic!("{target}")).cost == 2);
        }
        assert!(pairs >= 20, "{pairs}");
    }
}
