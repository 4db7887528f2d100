//! One round of the search: some expeditions, each of which may end by combining its boards.

use crate::gadget::{Found, Gadget};
use fastrand::Rng;
use push1_discover::{Expedition, Haul, Job, Listing, Stop, Wish};
use push1_gizmo::Definition;
use push1_grid::{Reading, Ruleset};
use push1_text::{ErrorKind, Result};
use rayon::prelude::*;

const EXPEDITIONS: u64 = 8;
/// The steps of an expedition in the first round. They double every other round, so many times.
const FIRST_STEPS: u64 = 16_000;
const DOUBLINGS: u32 = 4;
/// How many of an expedition's boards are combined.
const PARTS: usize = 24;

pub(crate) struct Round<'a> {
    pub(crate) rules: &'a Ruleset,
    pub(crate) seed: u32,
    pub(crate) number: u32,
    /// Each gadget that is still wanted, as often as it should be chosen.
    pub(crate) wanted: Vec<Gadget>,
    pub(crate) wishes: Vec<Wish<Gadget>>,
    pub(crate) found: &'a Found,
    pub(crate) stored: &'a [Definition],
}

/// A number below `count`, the same on every computer.
fn below(rng: &mut Rng, count: usize) -> usize {
    rng.u32(..count as u32) as usize
}

impl Round<'_> {
    fn ports(&self, wish: usize) -> usize {
        self.wishes[wish].spec.locations().len()
    }

    /// One of the wishes for a gadget. Each further port makes a number of ports a third as likely.
    fn choose(&self, gadget: Gadget, rng: &mut Rng) -> usize {
        let own = || (0..self.wishes.len()).filter(|&wish| self.wishes[wish].gadget == gadget);
        let mut ports = own().map(|wish| self.ports(wish)).min().unwrap_or(0);
        while below(rng, 3) == 0 && own().any(|wish| self.ports(wish) == ports + 1) {
            ports += 1;
        }
        let fitting = Vec::from_iter(own().filter(|&wish| self.ports(wish) == ports));
        fitting[below(rng, fitting.len())]
    }

    /// A small network of `boards` and of the guards that have been found, which meets a wish.
    fn combine(
        &self,
        wish: usize,
        boards: &[Definition],
        stop: &Stop,
    ) -> Result<Option<Definition>> {
        // A find holds only earlier gadgets, so each keeps its name in the kit.
        let earlier = self.found.range(..self.wishes[wish].gadget).map(|(_, gizmo)| gizmo);
        let guards = earlier.filter(|gizmo| gizmo.locations().len() == 2);
        let parts = Vec::from_iter(guards.chain(boards).cloned());
        let mut how = Listing::default();
        (how.max_parts, how.keep, how.states, how.locations) = (4, 150, 8, Some(4));
        let job = match Job::behaviours(self.wishes[wish].spec.clone(), &parts, how) {
            // There are no parts, or no network of them can do it.
            Err(error) if error.kind() != ErrorKind::Internal => return Ok(None),
            job => job?.until(stop.clone()),
        };
        let Some(find) = job.run_all()?.best().cloned() else { return Ok(None) };
        let mut library = Reading::Under(self.rules.clone()).library();
        library.read_with(&find.claims, |_, _| Ok(()))?;
        library.find("found").cloned().map(Some)
    }

    fn expedition(&self, index: u64, stop: &Stop) -> Result<Haul<Gadget>> {
        let mut rng =
            Rng::with_seed(u64::from(self.seed) << 32 ^ u64::from(self.number) << 8 ^ index);
        let wish = self.choose(self.wanted[below(&mut rng, self.wanted.len())], &mut rng);
        // A small gadget may be a network of boards with more ports.
        let is_combined = self.number > 1 && self.ports(wish) < 4 && below(&mut rng, 4) == 0;
        let ports = if is_combined { 3 + below(&mut rng, 2) } else { self.ports(wish) };
        let mut side = |least: usize| least + ports / 3 + below(&mut rng, 3);
        let expedition = Expedition {
            rules: self.rules.clone(),
            ports,
            size: [side(6), side(5)],
            steps: FIRST_STEPS << DOUBLINGS.min(self.number / 2),
            seed: rng.u64(..),
            focus: [None, None, Some(2), Some(8), Some(16)][below(&mut rng, 5)]
                .map(|pull| (wish, pull)),
            known: self.stored.to_vec(),
        };
        let mut haul = expedition.run(&self.wishes, if is_combined { PARTS } else { 0 }, stop)?;
        let gadget = self.wishes[wish].gadget;
        if is_combined && !haul.finds.contains_key(&gadget) {
            haul.finds.extend(self.combine(wish, &haul.boards, stop)?.map(|found| (gadget, found)));
        }
        let found = Vec::from_iter(haul.finds.keys().map(Gadget::to_string)).join(" ");
        tracing::info!("looked for {gadget} among boards with {ports} ports, and found [{found}]");
        Ok(haul)
    }

    /// Runs on every core.
    pub(crate) fn run(&self, stop: &Stop) -> Result<Vec<Haul<Gadget>>> {
        let all = (0..EXPEDITIONS as usize).into_par_iter().with_max_len(1);
        all.map(|index| self.expedition(index as u64, stop)).collect()
    }
}
