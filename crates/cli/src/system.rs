//! Signals, and the limits that the system sets.

/// On Ctrl-C or `kill`, removes half-written files before the program ends. A file that grows past
/// `ulimit -f` gives an error, as on a full disk.
pub(crate) fn tidy_up_on_signals() {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
        use std::fs;
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])
        else {
            return;
        };
        std::thread::spawn(move || {
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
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

/// The bytes that `ulimit -v` allows, if it is set.
pub(crate) fn memory_limit() -> Option<usize> {
    #[cfg(all(unix, not(target_os = "openbsd")))]
    let limit = rustix::process::getrlimit(rustix::process::Resource::As).current;
    #[cfg(not(all(unix, not(target_os = "openbsd"))))]
    let limit = None::<u64>;
    limit?.try_into().ok()
}
