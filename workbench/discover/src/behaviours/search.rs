//! The listing itself, cheapest first, and the units that look one step beyond it.
//!
//! Costs fall into *bands* as wide as the cheapest part, so attaching a part always leads to a later
//! band. A unit attaches each piece to its share of the behaviours of earlier bands, and tests the
//! networks that fall in its own. The last band of a search, which is the largest, is thus never
//! stored.

use super::Listing;
use super::kinds::Kind;
use super::pieces::Pieces;
use super::pool::{BATCH, Entry, Known, Limits, Pool, Side};
use super::wiring::Wiring;
use crate::Spec;
use crate::job::{Outcome, UNITS_PER_BAND};
use crate::target::Target;
use push1_gizmo::dense::{Behaviour, MAX_LOCATIONS, Plan};
use push1_text::{Error, ErrorKind, Result};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::Arc;
use std::time::Instant;

/// The plans that attach a piece, by the widths of the two sides.
struct Attachments(Vec<Vec<Vec<Plan>>>);

impl Attachments {
    fn new(is_wanted: impl Fn(&Plan) -> bool) -> Self {
        let plans = |widths| Plan::attachments(widths).into_iter().filter(&is_wanted).collect();
        let row = |first| (0..=MAX_LOCATIONS).map(|second| plans([first, second])).collect();
        Self((0..=MAX_LOCATIONS).map(row).collect())
    }

    fn of(&self, [first, second]: [&Side; 2]) -> &[Plan] {
        &self.0[first.machine.width][second.machine.width]
    }
}

pub(super) struct Search {
    spec: Spec,
    target: Target,
    kinds: Vec<Kind>,
    pieces: Pieces,
    limits: Limits,
    max_parts: usize,
    /// The cost of the cheapest part.
    band_width: u32,
    /// The attachments within the limit on locations.
    steps: Attachments,
    /// Those that leave as many locations as the target has.
    last_steps: Attachments,
    /// The behaviours of the bands that are listed, band by band.
    entries: Vec<Entry>,
    known: Known,
    /// The number of those bands. Band 0 holds only the network with no parts.
    listed: u32,
    /// Whether the budget has ended the listing.
    is_spent: bool,
}

fn per_second(count: u64, start: Instant) -> u64 {
    (count as f64 / start.elapsed().as_secs_f64().max(1e-6)) as u64
}

impl Search {
    pub(super) fn new(spec: Spec, kinds: Vec<Kind>, how: &Listing) -> Result<Self> {
        let target = Target::new(&spec.least, &spec.most);
        let locations = how.locations.unwrap_or(MAX_LOCATIONS.min(target.width().max(3) + 1));
        let padded_width = if target.has_spare_location() { locations } else { 0 };
        let limits =
            Limits { states: how.states, keep: how.keep, padded_width, budget: spec.budget };
        let pieces = Pieces::new(&kinds, limits)?;
        let empty = Entry { behaviour: Arc::new(Behaviour::nothing()), wiring: Wiring::default() };
        Ok(Self {
            max_parts: how.max_parts,
            band_width: kinds.iter().map(|kind| kind.cost).min().unwrap_or(1),
            steps: Attachments::new(|plan| plan.width <= locations),
            last_steps: Attachments::new(|plan| plan.width == target.width()),
            entries: vec![empty],
            known: Known { bytes: pieces.bytes, ..Known::default() },
            listed: 1,
            is_spent: false,
            spec,
            target,
            kinds,
            pieces,
            limits,
        })
    }

    /// The band of the costliest network that is allowed.
    pub(super) fn last_band(&self) -> u32 {
        let costliest = self.kinds.iter().map(|kind| kind.cost).max().unwrap_or(1);
        self.max_parts as u32 * costliest / self.band_width
    }

    fn costs(&self, band: u32) -> Range<u32> {
        band * self.band_width..(band + 1) * self.band_width
    }

    /// The behaviours that one more part can bring to these costs.
    fn sources(&self, costs: &Range<u32>) -> Vec<&Entry> {
        let is_source = |Entry { wiring, .. }: &&Entry| {
            wiring.parts.len() < self.max_parts
                && !self.pieces.reaching(wiring.cost, costs).is_empty()
        };
        self.entries.iter().filter(is_source).collect()
    }

    /// So many sources make about one batch of pairs.
    fn batch(&self) -> usize {
        BATCH.div_ceil(self.pieces.len().max(1))
    }

    /// What `visit` makes of each source with each piece that brings it to these costs, in order.
    fn with_pieces<T: Send>(
        &self,
        sources: &[&Entry],
        costs: &Range<u32>,
        visit: impl Fn([&Side; 2]) -> Vec<T> + Sync,
    ) -> Vec<T> {
        let extend = |entry: &&Entry| {
            let source = Side::new(&entry.behaviour, entry.wiring.clone());
            let pieces = self.pieces.reaching(entry.wiring.cost, costs).par_iter().with_min_len(16);
            pieces.flat_map_iter(|piece| visit([&source, piece])).collect::<Vec<_>>()
        };
        sources.par_iter().flat_map_iter(extend).collect()
    }

    fn list_next_band(&mut self) -> Result<()> {
        let costs = self.costs(self.listed);
        let _span = tracing::info_span!("listing behaviours", cost = costs.start).entered();
        let start = Instant::now();
        let mut pool = Pool::new(self.limits, &self.known);
        for batch in self.sources(&costs).chunks(self.batch()) {
            let attach = |sides: [&Side; 2]| pool.try_plans(sides, self.steps.of(sides));
            let entries = self.with_pieces(batch, &costs, attach);
            pool.offer(entries)?;
        }
        pool.reduce()?;
        let (tried, entries) = (pool.tried(), pool.into_entries());
        let (kept, rate) = (entries.len(), per_second(tried, start));
        tracing::info!("kept {kept} of {tried} behaviours, at {rate} behaviours a second");
        for entry in entries {
            self.known.bytes += entry.bytes();
            self.known.behaviours.insert(entry.behaviour.clone());
            self.entries.push(entry);
        }
        self.listed += 1;
        Ok(())
    }

    /// The networks of two sides that lie between the bounds.
    fn fits(&self, [first, second]: [&Side; 2]) -> Vec<Wiring> {
        let mut wirings = Vec::new();
        for plan in self.last_steps.of([first, second]) {
            for order in self.target.orders([&first.machine, &second.machine], plan) {
                wirings.push(Wiring::of([&first.wiring, &second.wiring], &plan.reordered(&order)));
            }
        }
        wirings
    }

    /// The claims file of a network, if its real definition meets the specification.
    fn claims(&self, wiring: &Wiring) -> Result<Option<String>> {
        let spec = &self.spec;
        let found = wiring.definition(&self.kinds, spec.locations())?;
        found.check_planar().map_err(Error::own_fault)?;
        if !spec.admits(found.automaton(spec.budget)?)? {
            // The two bounds are not all that is asked of a crossover.
            return match spec.is_crossover {
                true => Ok(None),
                false => Err(Error::internal("a network does not meet its specification")),
            };
        }
        let mut restarts = Vec::new();
        for (number, kind) in (0..).zip(&self.kinds) {
            if let Some(given) = kind.given.as_ref().filter(|_| wiring.parts.contains(&number)) {
                restarts.push([&kind.gizmo, given]);
            }
        }
        let order = spec.locations().join(" ");
        spec.claims_with_restarts(&found, &[("planar", &order)], &restarts).map(Some)
    }

    /// The first of the cheapest networks that one more part makes of these sources.
    fn best_from(&self, sources: &[&Entry], mut costs: Range<u32>) -> Result<Outcome> {
        let mut outcome = Outcome::default();
        for batch in sources.chunks(self.batch()) {
            let mut wirings = self.with_pieces(batch, &costs, |sides| self.fits(sides));
            wirings.sort_by_key(|wiring| wiring.cost);
            for wiring in wirings {
                match self.claims(&wiring) {
                    Ok(Some(claims)) => {
                        outcome.find = Some((wiring.cost, claims));
                        costs.end = wiring.cost;
                        break;
                    }
                    Ok(None) => {}
                    Err(error) if error.kind() == ErrorKind::Budget => outcome.is_cut_short = true,
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(outcome)
    }

    /// Runs one unit, after listing any band before its own that is still missing.
    pub(super) fn unit(&mut self, unit: u32) -> Result<Outcome> {
        let (band, share) = (unit / UNITS_PER_BAND + 1, (unit % UNITS_PER_BAND) as usize);
        while self.listed < band && !self.is_spent {
            match self.list_next_band() {
                Err(error) if error.kind() == ErrorKind::Budget => self.is_spent = true,
                other => other?,
            }
        }
        if self.listed < band {
            return Ok(Outcome { is_cut_short: true, ..Outcome::default() });
        }
        let costs = self.costs(band);
        let sources = self.sources(&costs);
        let length = sources.len().div_ceil(UNITS_PER_BAND as usize).max(1);
        self.best_from(sources.chunks(length).nth(share).unwrap_or_default(), costs)
    }
}
