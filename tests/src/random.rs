//! What the random tests have in common.

use std::ops::Range;

use fastrand::Rng;

/// The result of a random test's check. The error says which promise was broken.
pub type Verdict<T = ()> = Result<T, String>;

/// Like `assert!`, but returns the message as a [`Verdict`]. A random test needs that to try
/// shorter programs without a panic message for each.
#[macro_export]
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {{
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($message)*));
        }
    }};
}

/// The seeds of a random test: `SEEDS=100`, `SEEDS=7..9`, or else the first `count`.
pub fn seeds(count: u64) -> Range<u64> {
    let text = std::env::var("SEEDS").unwrap_or(count.to_string());
    let (first, end) = text.split_once("..").unwrap_or(("0", &text));
    first.parse().unwrap()..end.parse().unwrap()
}

/// A number below `end`, with each order of magnitude as likely as any other.
pub fn up_to(random: &mut Rng, end: usize) -> usize {
    ((end + 1) as f64).powf(random.f64()) as usize - 1
}
