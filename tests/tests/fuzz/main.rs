//! Damaged files cause no panic, no failed self-check, no hang and no huge allocation.
//!
//! `PUSH1_FUZZ_CASES` sets the cases for each file, and `PUSH1_FUZZ_SEED` the seed. A file that
//! fails is kept under `target/tmp/fuzz`.

mod mutate;
mod targets;

use fastrand::Rng;
use mutate::{mutate, sealed};
use push1_chain::{ErrorKind, Kit, Problem};
use push1_grid::{Game, Level, read_moves};
use push1_tests::repository;
use std::alloc::System;
use std::fs;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Past this the program aborts, and leaves the damaged file in place.
#[global_allocator]
static MEMORY: cap::Cap<System> = cap::Cap::new(System, 512 << 20);

/// Far more than any case takes on a busy machine.
const PATIENCE: Duration = Duration::from_secs(120);

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().expect("a whole number"))
}

fn cases() -> u64 {
    setting("PUSH1_FUZZ_CASES", 100)
}

fn rng() -> Rng {
    Rng::with_seed(setting("PUSH1_FUZZ_SEED", 1))
}

/// An empty folder.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("fuzz").join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn damaged_texts_are_read_or_refused() {
    let (root, mut failures) = (scratch("damaged"), Vec::new());
    let (begin, begun) = channel::<PathBuf>();
    std::thread::spawn(move || {
        let mut file = PathBuf::new();
        loop {
            match begun.recv_timeout(PATIENCE) {
                Ok(next) => file = next,
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => {
                    _ = fs::write(file.with_file_name("hangs"), file.display().to_string());
                    std::process::abort();
                }
            }
        }
    });
    for target in targets::all(&root) {
        let (file, mut rng, mut refused) = (&target.file, rng(), 0);
        let original = fs::read(file).unwrap();
        (target.read)(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        for case in 0..cases() {
            fs::write(file, mutate(&mut rng, &original)).unwrap();
            begin.send(file.clone()).unwrap();
            let fault = match catch_unwind(AssertUnwindSafe(|| (target.read)(file))) {
                Ok(Ok(())) => continue,
                Ok(Err(error)) if error.kind() != ErrorKind::Internal => {
                    refused += 1;
                    continue;
                }
                Ok(Err(error)) => error.to_string(),
                Err(_) => "panic".to_owned(),
            };
            let kept = format!("{}.case-{case}", file.display());
            fs::copy(file, &kept).unwrap();
            failures.push(format!("{kept}: {fault}"));
        }
        fs::write(file, original).unwrap();
        println!("{}: {refused} of {} refused", file.display(), cases());
        assert!(refused > 0, "no damage to {} is noticed", file.display());
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn line_ends_and_encodings_change_nothing() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    // A folder is what the program wrote, and is slower to check.
    let root = scratch("saved");
    for target in targets::all(&root).iter().filter(|target| target.file.parent() == Some(&root)) {
        let text = fs::read_to_string(&target.file).unwrap();
        let is_one_word = !text.contains(char::is_whitespace);
        for (form, bytes) in [
            ("CRLF", text.replace('\n', "\r\n").into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            ("mark", format!("\u{feff}{text}").into_bytes()),
            ("UTF-16LE", utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes)),
            ("UTF-16BE", utf16(&text, u16::to_be_bytes)),
            (
                "blank lines",
                if is_one_word { text.clone() } else { format!("\n\n{text}\n\n") }.into(),
            ),
        ] {
            fs::write(&target.file, bytes).unwrap();
            assert_eq!((target.read)(&target.file), Ok(()), "{}, {form}", target.file.display());
        }
    }
}

#[test]
fn a_damaged_binary_file_is_always_refused() {
    let (folder, mut rng) = (repository("tests/fixtures/v1/key"), rng());
    let level = Problem::open(&folder.join("level.bin"), Kit::paper()).unwrap();
    for name in ["level.bin", "solution.bin"] {
        let original = fs::read(folder.join(name)).unwrap();
        let is_read = |bytes: &[u8]| match name {
            "level.bin" => Level::read(bytes).is_ok(),
            _ => level.replay(bytes).is_ok(),
        };
        assert!(is_read(&original));
        for length in 0..original.len() {
            assert!(!is_read(&original[..length]), "{name} cut to {length} bytes");
        }
        for case in 0..20 * cases() {
            let bytes = mutate(&mut rng, &original);
            assert_eq!(is_read(&bytes), bytes == original, "{name}, case {case}");
        }
    }
}

#[test]
fn any_runs_with_right_checksums_are_read_or_refused() {
    let (mut rng, mut read) = (rng(), 0);
    let corridor = Level::read(&b"@-."[..]).unwrap();
    for _ in 0..20 * cases() {
        let (content, text) =
            [(0, "; push-1f\n#@-$|2(-.)\n##"), (1, "r2(lr)'R;\n")][rng.usize(..2)];
        let letters = mutate(&mut rng, text.as_bytes());
        let mut runs: Vec<_> = letters.into_iter().map(|letter| (letter, 1)).collect();
        let Some(run) = rng.choice(&mut runs) else { continue };
        run.1 = [0, 1, 2, 1 << 24, 1 << 32, 1 << 35, u64::MAX][rng.usize(..7)];
        let (bytes, mut game) = (sealed(content, &runs), Game::new(&corridor));
        let result = match content {
            0 => Level::read(&bytes[..]).map(drop),
            _ => read_moves(&bytes[..], |step| game.step(step).map(drop)),
        };
        assert!(result.as_ref().err().is_none_or(|error| !error.cause().contains("altered")));
        read += u64::from(result.is_ok());
    }
    assert!(read > 0);
}
