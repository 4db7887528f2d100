//! Signals.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};

static INTERRUPTED: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// From now on the first Ctrl-C only sets this flag, so that a search can report what it has.
pub(crate) fn interruption() -> Arc<AtomicBool> {
    INTERRUPTED.get_or_init(Arc::default).clone()
}

/// On Ctrl-C, `kill`, a hang-up or the like, removes half-written files before the program ends. A
/// file that grows past `ulimit -f` gives an error, as on a full disk.
pub(crate) fn tidy_up() {
    #[cfg(unix)]
    {
        use signal_hook::consts::signal::*;
        use std::fs;
        let fatal = [SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU];
        // Catching a signal would undo `nohup`, or what a shell does for a background job.
        let heeded = not_ignored(&fatal).unwrap_or_else(|| vec![SIGINT, SIGTERM]);
        let caught = heeded.into_iter().chain([SIGXFSZ]);
        let Ok(mut signals) = signal_hook::iterator::Signals::new(caught) else { return };
        std::thread::spawn(move || {
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
                let flag = INTERRUPTED.get().filter(|_| signal == SIGINT);
                if flag.is_some_and(|flag| !flag.swap(true, std::sync::atomic::Ordering::Relaxed)) {
                    continue;
                }
                let unfinished = push1_chain::unfinished();
                for path in unfinished.iter() {
                    _ = fs::remove_file(path).or_else(|_| fs::remove_dir_all(path));
                }
                crate::progress::stop();
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}

/// Those of `signals` that the program was not told to ignore, if the system says.
#[cfg(unix)]
fn not_ignored(signals: &[i32]) -> Option<Vec<i32>> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    let ignored = u128::from_str_radix(mask.trim(), 16).ok()?;
    Some(signals.iter().copied().filter(|signal| ignored >> (signal - 1) & 1 == 0).collect())
}
