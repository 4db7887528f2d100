//! The end of the time that a search has.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Tells a search when to stop. By default that is never. Clones share their flag.
#[derive(Clone, Debug, Default)]
pub struct Stop {
    deadline: Option<Instant>,
    flag: Arc<AtomicBool>,
}

impl Stop {
    /// Stops once `time` has passed, if there is one, or once `flag` is set.
    pub fn new(time: Option<Duration>, flag: Arc<AtomicBool>) -> Self {
        Self { deadline: time.and_then(|time| Instant::now().checked_add(time)), flag }
    }

    /// Whether the search should stop now.
    pub fn is_due(&self) -> bool {
        self.flag.load(Ordering::Relaxed) || self.deadline.is_some_and(|end| Instant::now() >= end)
    }
}
