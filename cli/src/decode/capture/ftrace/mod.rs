//! Linux's trace of I2C transfers, from tracefs or `trace-cmd report`.
//!
//! The kernel logs a transfer's messages before it sends any, then the replies, then one result.
//! Where it makes an SMBus call out of I2C messages, it logs those within the call's own events.

mod event;
mod fields;
mod smbus;
mod transfer;

use std::collections::BTreeMap;

use super::addresses::AddressWidth;
use super::{Capture, Nanos, ReadError, Reader, comments, quote};
pub use event::is_event;
use event::{Event, Tracepoint};
use smbus::SmbusEvent;
use transfer::Transfer;

/// The kernel prints no more of a message than this.
const PRINTED_BYTES: usize = 64;

#[derive(Default)]
pub struct Trace {
    /// For each bus, the transfer that waits for its result.
    pending: BTreeMap<usize, Transfer>,
    has_events: bool,
    lacks_smbus_bytes: bool,
}

pub fn is_header(text: &str) -> bool {
    let text = comments::unwrap_cell(text);
    ["# tracer:", "# entries-in-buffer", "cpus="]
        .iter()
        .any(|start| text.starts_with(start))
}

/// Whether a line reports lost events: the reader of `trace_pipe` or trace-cmd fell behind, or one
/// CPU's buffer wrapped round.
fn is_loss(text: &str) -> bool {
    text.starts_with("CPU:") && text.contains("EVENTS") || text.contains("buffer started ###")
}

/// Whether a line is a header that counts fewer entries in the buffer than were written to it.
fn is_overwritten(text: &str) -> bool {
    let counts = text.split_once("entries-written:");
    let counts = counts.and_then(|(_, rest)| rest.split_whitespace().next()?.split_once('/'));
    counts.is_some_and(|(kept, written)| kept != written)
}

impl Reader for Trace {
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError> {
        let text = comments::unwrap_cell(text);
        if is_loss(&text) {
            self.end_all(capture)?;
            return capture.push_gap(line);
        }
        if is_overwritten(&text) {
            capture.note("the trace's start was overwritten; raise buffer_size_kb to keep it");
            return capture.push_gap(line);
        }
        // Other events may be enabled too.
        if text.starts_with('#') || !is_event(&text) {
            return Ok(());
        }
        self.has_events = true;
        self.lacks_smbus_bytes |= text.contains(smbus::NO_BYTES);
        let event = event::parse(&text).ok_or_else(|| {
            let (start, example) = match text.find("smbus_") {
                Some(start) => (start, "smbus_write: i2c-1 a=074 f=0000 c=7 BYTE l=0 []"),
                None => (
                    text.find("i2c_").unwrap_or(0),
                    "i2c_write: i2c-1 #0 a=074 f=0000 l=1 [07]",
                ),
            };
            format!(
                "{} is not a whole event such as `{example}`",
                quote(&text[start..])
            )
        })?;
        self.add_event(event, line, capture)
    }

    fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        if !self.has_events {
            return Err(ReadError::file(
                "the trace has no I2C event; run the program under `trace-cmd record -e i2c -e smbus`, \
                 or write 1 to events/i2c/enable and events/smbus/enable before it",
            ));
        }
        capture.address_width = AddressWidth::Seven;
        self.end_all(capture)
    }
}

impl Trace {
    fn add_event(
        &mut self,
        event: Event,
        line: usize,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        let bus = capture.buses.number(event.adapter)?;
        let pending = self.pending.get_mut(&bus);
        match (event.tracepoint, pending) {
            (Tracepoint::Request(msg), pending) => {
                match pending {
                    // The kernel emulates the pending SMBus call with these messages, so they replace it.
                    Some(call) if call.is_smbus => *call = Transfer::default(),
                    // The index has started over, so the earlier transfer's result is not in the trace.
                    Some(earlier) if earlier.msgs.iter().any(|(old, _)| old.index >= msg.index) => {
                        self.end(bus, None, None, capture)?;
                    }
                    _ => {}
                }
                let transfer = self.pending.entry(bus).or_default();
                transfer.start = transfer.start.or(event.time);
                transfer.msgs.push((msg, line));
            }
            (Tracepoint::Reply(reply), Some(transfer)) => transfer.add_reply(reply),
            (Tracepoint::Result(result), _) => self.end(bus, Some(result), event.time, capture)?,
            (Tracepoint::Smbus(SmbusEvent::Request(msgs)), _) => {
                self.end(bus, None, None, capture)?;
                let call = Transfer {
                    start: event.time,
                    msgs: msgs.into_iter().map(|msg| (msg, line)).collect(),
                    is_smbus: true,
                };
                self.pending.insert(bus, call);
            }
            (Tracepoint::Smbus(SmbusEvent::Reply(reply)), Some(call)) if call.is_smbus => {
                call.add_reply(reply)
            }
            (Tracepoint::Smbus(SmbusEvent::Result(result)), Some(call)) if call.is_smbus => {
                // An SMBus call that succeeds has sent all of its messages.
                let sent = if result < 0 { result } else { i16::MAX };
                self.end(bus, Some(sent), event.time, capture)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn end_all(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        while let Some(&bus) = self.pending.keys().next() {
            self.end(bus, None, None, capture)?;
        }
        Ok(())
    }

    /// Ends the pending transfer of `bus`, and pushes its messages.
    fn end(
        &mut self,
        bus: usize,
        result: Option<i16>,
        end: Option<Nanos>,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        let Some(transfer) = self.pending.remove(&bus) else {
            return Ok(());
        };
        if result.is_none() {
            let event = if transfer.is_smbus {
                "smbus_result"
            } else {
                "i2c_result"
            };
            capture.note(format!(
                "a transfer without its {event} is taken to have succeeded, in no time"
            ));
        }
        if transfer.is_smbus && self.lacks_smbus_bytes {
            capture.note(
                "trace-cmd does not print the bytes of SMBus calls; write 1 to \
                 /sys/kernel/tracing/events/smbus/enable, and decode /sys/kernel/tracing/trace",
            );
        }
        for message in transfer.into_messages(bus, result, end) {
            let is_ours = message
                .address
                .is_some_and(|address| capture.options.addresses.contains(&address));
            if is_ours && message.bytes.len() == PRINTED_BYTES && message.missing != 0 {
                capture.note(format!(
                    "the kernel prints only the first {PRINTED_BYTES} bytes of a message; \
                     `trace-cmd record -e i2c -e smbus` keeps them all"
                ));
            }
            capture.push(message)?;
        }
        Ok(())
    }
}
