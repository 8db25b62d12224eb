//! What the readers of sigrok-cli and of PulseView share: the text and the time of an annotation.

use crate::decode::capture::message::nanos;
use crate::decode::capture::{Capture, Span};

/// The first and the last sample of an annotation.
pub type Samples = (u64, u64);

/// The text of an annotation in lower case, with single spaces. Verbose output has the class and
/// then several forms in quotes, as in `data-read: "Data read: 60" "60"`, of which the first is taken.
pub fn normalize(text: &str) -> String {
    let text = text.split('"').nth(1).unwrap_or(text).to_ascii_lowercase();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The time of an annotation, if it has sample numbers and the user has given their rate.
pub fn time(samples: Option<Samples>, capture: &Capture) -> Option<Span> {
    let (first, last) = samples?;
    let rate = capture.options.sample_rate?;
    let at = |sample: u64| nanos(sample as f64 / rate);
    Some(Span {
        start: at(first)?,
        end: at(last.max(first))?,
    })
}
