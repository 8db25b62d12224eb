//! Collects the events of one transfer, and turns them into messages.

use super::fields::I2cMsg;
use crate::decode::capture::{Failure, Message, Nanos, Span};

// From `linux/i2c.h` and `errno.h`.
const TEN_BIT: u16 = 0x0010;
const NO_START: u16 = 0x4000;
const ENXIO: u16 = 6;
const ENODEV: u16 = 19;
const EREMOTEIO: u16 = 121;

#[derive(Default)]
pub struct Transfer {
    pub start: Option<Nanos>,
    /// The messages, each with its line in the file.
    pub msgs: Vec<(I2cMsg, usize)>,
    /// The transfer is known only from `smbus` events.
    pub is_smbus: bool,
}

impl Transfer {
    /// Gives a read its bytes.
    pub fn add_reply(&mut self, reply: I2cMsg) {
        let mut reads = self.msgs.iter_mut().filter(|(msg, _)| msg.reading);
        if let Some((msg, _)) = reads.find(|(msg, _)| msg.index == reply.index) {
            *msg = reply;
        }
    }

    /// Divides the transfer's time among its messages by their lengths. `result` is the number of
    /// messages that were sent, or a negative error number.
    pub fn into_messages(
        self,
        bus: usize,
        result: Option<i16>,
        end: Option<Nanos>,
    ) -> Vec<Message> {
        let span = self.start.map(|start| Span {
            start,
            end: end.unwrap_or(start).max(start),
        });
        let total = self.msgs.iter().map(|(msg, _)| msg.length + 1).sum();
        let mut done = 0;
        let mut messages: Vec<Message> = Vec::new();
        for (msg, line) in self.msgs {
            let time = span.map(|span| Span {
                start: span.after(done, total),
                end: span.after(done + msg.length + 1, total),
            });
            done += msg.length + 1;
            if msg.flags & TEN_BIT != 0 || msg.address > 0x7F {
                continue;
            }
            // A failed transfer is one failure, however many reads it had.
            if let Some(failed) = messages
                .last_mut()
                .filter(|last| msg.reading && !last.is_answered())
            {
                failed.extend_to(time);
                continue;
            }
            let joined =
                messages.pop_if(|last| msg.flags & NO_START != 0 && last.reading == msg.reading);
            let mut message = joined.unwrap_or(Message {
                bus,
                time,
                ..Message::new(line, Some(msg.address as u8), Some(msg.reading))
            });
            for &byte in &msg.bytes {
                message.add(byte);
            }
            message.missing += msg.length - msg.bytes.len();
            message.failure = result.and_then(|result| failure(result, msg.index));
            message.extend_to(time);
            messages.push(message);
        }
        messages
    }
}

/// What the result of a transfer means for one of its messages.
fn failure(result: i16, index: usize) -> Option<Failure> {
    if let Ok(sent) = usize::try_from(result) {
        return (index >= sent).then_some(Failure::Error(None));
    }
    Some(match result.unsigned_abs() {
        ENXIO | ENODEV => Failure::AddressNack,
        EREMOTEIO => Failure::UnlocatedNack,
        number => Failure::Error(Some(number)),
    })
}
