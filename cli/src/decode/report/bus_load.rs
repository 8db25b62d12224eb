//! The bus load of a capture that has times.

use crate::decode::capture::{Message, Nanos, Span};
use crate::decode::plural::count;

/// The traffic of every device on the bus.
#[derive(Default)]
pub struct BusLoad {
    /// From the start of the first message to the end of the last.
    pub span: Option<Span>,
    busy: Nanos,
    bytes: usize,
}

impl BusLoad {
    pub fn add(&mut self, message: &Message) {
        let Some(time) = message.time else {
            return;
        };
        let span = self.span.get_or_insert(Span {
            end: time.start,
            ..time
        });
        // Where two messages seem to overlap, the bus is busy once.
        self.busy += (time.end - time.start.max(span.end)).max(0);
        span.end = span.end.max(time.end);
        self.bytes += usize::from(message.address.is_some());
        if message.is_answered() {
            self.bytes += message.length();
        }
    }

    /// Such as `1200 bytes in 0.100 s, busy 27.0% of the time`.
    pub fn summary(&self) -> Option<String> {
        let span = self.span.filter(|span| span.end > span.start)?;
        let length = (span.end - span.start) as f64;
        let bytes = count(self.bytes, "byte");
        let share = 100.0 * self.busy as f64 / length;
        let time = if length < 1e9 {
            format!("{:.2} ms", length / 1e6)
        } else {
            format!("{:.2} s", length / 1e9)
        };
        // A trace without results tells only when transfers began.
        Some(match self.busy {
            0 => format!("{bytes} in {time}"),
            _ => format!("{bytes} in {time}, busy {share:.1}% of the time"),
        })
    }
}
