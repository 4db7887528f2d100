//! A search as a list of numbered units, which may be run in any order and anywhere.

use crate::Stop;
use push1_text::{Error, Result};
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// The latest version of a checkpoint.
const VERSION: u64 = 3;
const RELEASE: &str = env!("CARGO_PKG_VERSION");
/// The most units of a job, which keeps a checkpoint small.
pub(crate) const MAX_UNITS: u32 = 1_000_000;
/// The units into which a listing of behaviours splits each band of costs.
pub(crate) const UNITS_PER_BAND: u32 = 32;

/// What one unit came to.
#[derive(Default)]
pub(crate) struct Outcome {
    /// A cost and a claims file.
    pub(crate) find: Option<(u32, String)>,
    /// The faults of the board that came nearest, and its text.
    pub(crate) miss: Option<(u32, String)>,
    /// Whether a limit made it pass over some candidate.
    pub(crate) is_cut_short: bool,
    /// Whether it was told to stop, and so must be run again.
    pub(crate) is_stopped: bool,
}

/// What a job looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Goal {
    Board,
    /// No unit has a lower cost than an earlier one.
    Network {
        max_parts: usize,
        is_planar: bool,
    },
    Check,
    /// No band of units has a lower cost than an earlier one. Only areas differ within a band.
    Behaviours {
        max_parts: usize,
        is_by_area: bool,
    },
}

/// A setting that can stop a search short of a find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The runs of annealing.
    Runs,
    /// The steps of each unit.
    Steps,
    /// The size of a board.
    Size,
    /// The parts of a network.
    Parts,
    /// The locations of a network on the way.
    Locations,
    /// The states of a network on the way.
    PartStates,
    /// How many networks of each cost are kept.
    Kept,
    /// The budget's states.
    States,
    /// The budget's bytes.
    Memory,
}

/// The release that wrote the checkpoints of versions 1 and 2, which name none.
fn first_release() -> String {
    "0.1.0".to_owned()
}

fn fingerprint(release: &str, identity: &str) -> u32 {
    crc32fast::hash(format!("{release} {identity}").as_bytes())
}

type Unit = dyn Fn(u32, &Stop) -> Result<Outcome> + Send + Sync;

/// A search that is ready to run.
pub struct Job {
    goal: Goal,
    identity: String,
    units: u32,
    unit: Box<Unit>,
    stop: Stop,
}

impl std::fmt::Debug for Job {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Job").field("goal", &self.goal).field("units", &self.units).finish()
    }
}

/// Something that meets the specification. Of two, the lesser is the better.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Find {
    /// The footprint of a board, the parts or area of a network, or the traversals of a check.
    pub cost: u32,
    /// The unit that found it.
    pub unit: u32,
    /// Its definition, and the claims that it meets the specification.
    pub claims: String,
}

/// How far a job has come. As JSON, this is a checkpoint.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    version: u64,
    #[serde(default = "first_release")]
    release: String,
    /// A comment for the head of the find, such as the command that made it.
    pub command: String,
    /// Declarations that the find's claims need.
    pub preamble: String,
    goal: Goal,
    fingerprint: u32,
    units: u32,
    done: BTreeSet<u32>,
    cut_short: BTreeSet<u32>,
    best: Option<Find>,
    /// While there is no find: the board with the fewest faults, which are its cost.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    nearest: Option<Find>,
}

impl Job {
    /// `identity` holds everything but `goal` on which the units depend.
    pub(crate) fn new(
        goal: Goal,
        identity: &str,
        units: u32,
        unit: impl Fn(u32, &Stop) -> Result<Outcome> + Send + Sync + 'static,
    ) -> Self {
        Self {
            goal,
            identity: identity.to_owned(),
            units,
            unit: Box::new(unit),
            stop: Stop::default(),
        }
    }

    /// The same job, which starts no unit once `stop` is due. A run of annealing also ends at once.
    pub fn until(self, stop: Stop) -> Self {
        Self { stop, ..self }
    }

    /// What this release can use of a checkpoint of the same search. Another release may divide the
    /// work differently, so of its checkpoint that is only the find.
    pub fn take_over(&self, earlier: Progress) -> Result<Progress> {
        let mut own = Progress::new(self);
        if earlier.release == RELEASE {
            return own.check_same(&earlier).map(|()| earlier);
        }
        let fingerprint = fingerprint(&earlier.release, &self.identity);
        Progress { fingerprint, units: earlier.units, ..own.clone() }.check_same(&earlier)?;
        // A find may end the search at its unit, so under another numbering it counts as the last.
        let last = self.units.saturating_sub(1);
        let unit = |best: &Find| if earlier.units == self.units { best.unit } else { last };
        let best = earlier.best.map(|best| Find { unit: unit(&best), ..best });
        own.done.extend(best.iter().map(|best| best.unit));
        own.offer(best);
        Ok(own)
    }

    /// Runs the whole search, on every core.
    pub fn run_all(&self) -> Result<Progress> {
        self.run(Progress::new(self), |_| true, |_| Ok(()))
    }

    /// Runs, on every core, the units that `earlier` lacks and that `is_chosen`, which is asked in
    /// order. `report` is called after each.
    pub fn run(
        &self,
        earlier: Progress,
        mut is_chosen: impl FnMut(u32) -> bool + Send,
        report: impl FnMut(&Progress) -> Result<()> + Send,
    ) -> Result<Progress> {
        Progress::new(self).check_same(&earlier)?;
        let shared = Mutex::new((earlier, report));
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        let in_time = (0..self.units).take_while(|_| !self.stop.is_due());
        let mut pending = in_time.filter(|&unit| lock().0.lacks(unit) && is_chosen(unit));
        let run = |unit| {
            let Outcome { find, miss, is_cut_short, is_stopped } = (self.unit)(unit, &self.stop)?;
            let (progress, report) = &mut *lock();
            progress.done.extend((!is_stopped).then_some(unit));
            progress.miss(miss.map(|(cost, claims)| Find { cost, unit, claims }));
            progress.cut_short.extend(is_cut_short.then_some(unit));
            progress.offer(find.map(|(cost, claims)| Find { cost, unit, claims }));
            report(progress)
        };
        match self.goal {
            // These units share one table, and each uses every core.
            Goal::Behaviours { .. } => pending.try_for_each(run)?,
            _ => pending.par_bridge().try_for_each(run)?,
        }
        Ok(shared.into_inner().unwrap_or_else(PoisonError::into_inner).0)
    }
}

impl Progress {
    /// Nothing done yet.
    pub fn new(job: &Job) -> Self {
        let (Job { goal, identity, units, .. }, text) = (job, String::new);
        Self {
            version: VERSION,
            release: RELEASE.to_owned(),
            command: text(),
            preamble: text(),
            goal: *goal,
            fingerprint: fingerprint(RELEASE, identity),
            units: *units,
            done: BTreeSet::new(),
            cut_short: BTreeSet::new(),
            best: None,
            nearest: None,
        }
    }

    /// Reads a checkpoint.
    pub fn from_json(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            version: u64,
        }
        let bad = |e: serde_json::Error| {
            Error::input(format!("this is no checkpoint: {e}")).at_line(e.line())
        };
        let Head { version } = serde_json::from_str(text).map_err(bad)?;
        if !(1..=VERSION).contains(&version) {
            return Err(Error::input(format!(
                "this checkpoint has version {version}; push1 reads 1 to {VERSION}"
            )));
        }
        let this = Self { version: VERSION, ..serde_json::from_str(text).map_err(bad)? };
        let is_sound = this.units <= MAX_UNITS
            && this.done.last().is_none_or(|&last| last < this.needed().min(this.units))
            && this.cut_short.is_subset(&this.done)
            && this.best.as_ref().is_none_or(|best| best.unit < this.units);
        is_sound
            .then_some(this)
            .ok_or_else(|| Error::input("this checkpoint's units do not add up"))
    }

    /// The release that did the work.
    pub fn release(&self) -> &str {
        &self.release
    }

    /// Writes a checkpoint.
    pub fn to_json(&self) -> Result<String> {
        serde_json::to_string(self).map(|text| text + "\n").map_err(Error::internal)
    }

    fn check_same(&self, other: &Self) -> Result<()> {
        match (self.goal, self.fingerprint, self.units)
            == (other.goal, other.fingerprint, other.units)
        {
            true => Ok(()),
            false => Err(Error::input(format!(
                "this checkpoint is from another search, release, input or budget: {}",
                other.command
            ))),
        }
    }

    /// Adds the work of another run of the same job.
    pub fn merge(&mut self, other: Self) -> Result<()> {
        self.check_same(&other)?;
        self.done.extend(other.done);
        self.cut_short.extend(other.cut_short);
        self.miss(other.nearest);
        self.offer(other.best);
        Ok(())
    }

    fn miss(&mut self, board: Option<Find>) {
        self.nearest = self.nearest.take().into_iter().chain(board).min();
    }

    /// If there is no find: the definitions of the board that came nearest, and a comment on what is
    /// wrong with it.
    pub fn nearest(&self) -> Option<&str> {
        self.nearest.as_ref().map(|board| &*board.claims)
    }

    /// Keeps the better find, and forgets the units that it makes needless.
    fn offer(&mut self, find: Option<Find>) {
        self.best = self.best.take().into_iter().chain(find).min();
        self.nearest.take_if(|_| self.best.is_some());
        let needed = self.needed();
        self.done.split_off(&needed);
        self.cut_short.split_off(&needed);
    }

    fn lacks(&self, unit: u32) -> bool {
        unit < self.needed() && !self.done.contains(&unit)
    }

    /// The number of units that can still matter.
    pub fn needed(&self) -> u32 {
        match (&self.best, self.goal) {
            (Some(best), Goal::Behaviours { is_by_area: true, .. }) => {
                (best.unit / UNITS_PER_BAND + 1).saturating_mul(UNITS_PER_BAND)
            }
            (Some(best), Goal::Network { .. } | Goal::Behaviours { .. }) => {
                best.unit.saturating_add(1)
            }
            _ => self.units,
        }
    }

    /// How many of those are done.
    pub fn done(&self) -> u32 {
        self.done.len() as u32
    }

    /// The best find so far.
    pub fn best(&self) -> Option<&Find> {
        self.best.as_ref()
    }

    /// If the search ended with no find: the limits that stopped it.
    pub fn limits(&self) -> &'static [Limit] {
        use Limit::{Kept, Locations, Memory, PartStates, Parts, Runs, Size, States, Steps};
        match (self.goal, self.cut_short.is_empty()) {
            _ if self.best.is_some() || self.done() < self.needed() => &[],
            (Goal::Board, _) => &[Runs, Steps, Size],
            (Goal::Check, _) => &[States, Memory],
            (Goal::Network { .. }, true) => &[Parts],
            (Goal::Network { .. }, false) => &[Steps, States],
            (Goal::Behaviours { .. }, true) => &[Parts, Locations, PartStates, Kept],
            (Goal::Behaviours { .. }, false) => &[States, Memory],
        }
    }

    /// One sentence on what has been shown, and what has not.
    pub fn summary(&self) -> String {
        let (done, needed, cut) = (self.done(), self.needed(), self.cut_short.len());
        let cost = self.best.as_ref().map(|best| best.cost);
        let network = |is_planar| if is_planar { "planar network" } else { "network" };
        match (self.goal, cost) {
            (_, None) if done < needed => {
                format!("nothing found so far, in {done} of {needed} units")
            }
            (_, Some(cost)) if done < needed => {
                format!("the best so far, in {done} of {needed} units, costs {cost}")
            }
            (Goal::Board, None) => format!("gave up after {done} runs"),
            (Goal::Board, Some(cost)) => {
                format!("the best board of {done} runs has footprint {cost}")
            }
            (Goal::Check, None) => "gave up".to_owned(),
            (Goal::Check, Some(cost)) => format!("a shortest check has length {cost}"),
            (Goal::Network { .. } | Goal::Behaviours { .. }, None) if cut > 0 => {
                format!("gave up, with {cut} of {done} units cut short")
            }
            (Goal::Network { max_parts, is_planar }, None) => {
                format!(
                    "gave up at size {max_parts}: any such {} has more parts",
                    network(is_planar)
                )
            }
            (Goal::Network { .. }, Some(cost)) if cut > 0 => {
                format!(
                    "this network has size {cost}; {cut} units were cut short, so a smaller one may exist"
                )
            }
            (Goal::Network { is_planar, .. }, Some(cost)) => {
                format!("a smallest {} of these parts has size {cost}", network(is_planar))
            }
            (Goal::Behaviours { max_parts, .. }, None) => format!("gave up at size {max_parts}"),
            (Goal::Behaviours { is_by_area, .. }, Some(cost)) => {
                let measure = if is_by_area { "area" } else { "size" };
                format!("the best planar network within the limits has {measure} {cost}")
            }
        }
    }
}
