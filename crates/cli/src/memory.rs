//! How much memory the system lets this process have.

use std::path::Path;
use std::sync::LazyLock;

/// The least of `ulimit -v` and `ulimit -d`.
fn process_limit() -> Option<u64> {
    #[cfg(all(unix, not(target_os = "openbsd")))]
    {
        use rustix::process::{Resource, getrlimit};
        [Resource::As, Resource::Data]
            .into_iter()
            .filter_map(|limit| getrlimit(limit).current)
            .min()
    }
    #[cfg(not(all(unix, not(target_os = "openbsd"))))]
    None
}

/// The least limit of the control groups that hold the process, by which Linux limits a container.
/// `groups` is the text of `/proc/self/cgroup`, and `root` is where the groups are mounted.
fn container_limit(groups: &str, root: &Path) -> Option<u64> {
    let limit_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (mount, file) = match controllers {
            "" => (root.to_owned(), "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                (root.join("memory"), "memory.limit_in_bytes")
            }
            _ => return None,
        };
        // A container may see its own group as the root. No limit is written as `max`.
        let read = |group: &Path| std::fs::read_to_string(mount.join(group).join(file)).ok();
        Path::new(group).ancestors().filter_map(|group| read(group)?.trim().parse().ok()).min()
    };
    groups.lines().filter_map(limit_of).min()
}

/// The bytes that `ulimit` or a container allows, if either sets a limit.
pub(crate) fn limit() -> Option<usize> {
    static LIMIT: LazyLock<Option<u64>> = LazyLock::new(|| {
        let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let container = container_limit(&groups, Path::new("/sys/fs/cgroup"));
        process_limit().into_iter().chain(container).min()
    });
    (*LIMIT)?.try_into().ok()
}

/// The most bytes that the process can hope for: its limit, or the computer's memory and swap.
pub(crate) fn at_hand() -> f64 {
    #[cfg(target_os = "linux")]
    let installed = {
        let info = rustix::system::sysinfo();
        (info.totalram as f64 + info.totalswap as f64) * f64::from(info.mem_unit)
    };
    #[cfg(not(target_os = "linux"))]
    let installed = f64::INFINITY;
    limit().map_or(installed, |limit| installed.min(limit as f64))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_enclosing_group_limits_a_container() {
        let root = tempfile::tempdir().unwrap();
        for (file, text) in [
            ("pod/memory.max", "4096\n"),
            ("pod/job/memory.max", "max\n"),
            ("other/memory.max", "1\n"),
            ("memory/memory.limit_in_bytes", "2048\n"),
        ] {
            let path = root.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        assert_eq!(container_limit("0::/pod/job\n", root.path()), Some(4096));
        assert_eq!(container_limit("4:cpu:/other\n3:memory:/docker/7f\n", root.path()), Some(2048));
        assert_eq!(container_limit("0::/\n", root.path()), None);
    }
}
