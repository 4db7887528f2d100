//! Random damage to a file.

use fastrand::Rng;

/// Numbers at the edges of their types, and the marks that some format gives a meaning.
const WORDS: &str = "0 1 2 3 -1 7 17 64 65 255 256 65535 65536 2147483647 -2147483648 4294967295
    4294967296 9223372036854775807 -9223372036854775808 18446744073709551615 1e308 0.5 0,0 1,1
    -1,-1 4294967295,1 9223372036854775807,0 # ; : = > / | ( ) 9( { } [ ] , \" ' \\ -> < % @ $ . * +
    - é 辺 \u{feff} \u{0} \u{1b} end version mirrored null true subgraph strict flip goal orient";

/// The word or line that holds `at`.
fn around(bytes: &[u8], at: usize, is_gap: fn(&u8) -> bool) -> std::ops::Range<usize> {
    let start = bytes[..at].iter().rposition(is_gap).map_or(0, |gap| gap + 1);
    start..bytes[at..].iter().position(is_gap).map_or(bytes.len(), |gap| at + gap)
}

/// Makes one to four edits, which draw words and lines from the file itself.
pub(crate) fn mutate(rng: &mut Rng, original: &[u8]) -> Vec<u8> {
    let mut bytes = original.to_vec();
    let gaps: [fn(&u8) -> bool; 3] =
        [|&byte| byte == b'\n', u8::is_ascii_whitespace, |byte| !byte.is_ascii_alphanumeric()];
    for _ in 0..[1, 1, 1, 2, 2, 4][rng.usize(..6)] {
        let (at, is_gap) = (rng.usize(..=bytes.len()), gaps[rng.usize(..3)]);
        let (span, byte) = (around(&bytes, at, is_gap), at..bytes.len().min(at + 1));
        let other = &original[around(original, rng.usize(..=original.len()), is_gap)];
        let word = rng.choice(WORDS.split_whitespace().collect::<Vec<_>>()).unwrap().as_bytes();
        let (range, new) = match rng.u8(..16) {
            0 => (at..bytes.len(), Vec::new()),
            1 => (byte, vec![rng.u8(..)]),
            2 => (byte, rng.choice(original).copied().into_iter().collect()),
            3 => (byte, Vec::new()),
            4 => (at..at, word.to_vec()),
            5 => (at..at, [other, b" "].concat().repeat(rng.usize(1..70))),
            6 | 7 => (span.start..span.start, [other, &[b" \n"[rng.usize(..2)]]].concat()),
            8 | 9 => (span, Vec::new()),
            10..=12 => (span, word.to_vec()),
            _ => (span, other.to_vec()),
        };
        bytes.splice(range, new);
    }
    bytes
}

/// A binary file with right checksums, so that its runs reach the reader behind them.
pub(crate) fn sealed(content: u8, runs: &[(u8, u64)]) -> Vec<u8> {
    let number = |value: u64| match u8::try_from(value) {
        Ok(small @ ..251) => vec![small],
        _ => [&[253][..], &value.to_le_bytes()].concat(),
    };
    let (mut bytes, mut checksum) = (b"\x89push1\r\n\x01".to_vec(), crc32fast::Hasher::new());
    bytes.push(content);
    bytes.extend(number(runs.len() as u64));
    for &(letter, count) in runs {
        bytes.push(letter);
        bytes.extend(number(count));
        checksum.update(&[letter]);
        checksum.update(&count.to_le_bytes());
    }
    let checksum = [&[252][..], &checksum.finalize().to_le_bytes()].concat();
    [&bytes[..], &checksum, &[0], &checksum].concat()
}
