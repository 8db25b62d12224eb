//! Puts messages together from an analyser's starts, addresses, bytes and stops.

use super::{Capture, Message, ReadError, Span};

#[derive(Default)]
pub struct Assembler {
    state: State,
    /// The latest message, which later lines may add to.
    latest: Option<Message>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    /// The file may have been cut in the middle of a message.
    #[default]
    Beginning,
    AwaitingAddress,
    InMessage,
    /// A line was bad, so bytes are dropped up to the next address.
    Lost,
}

impl Assembler {
    /// Takes a start or a stop condition.
    pub fn boundary(&mut self) {
        self.state = State::AwaitingAddress;
    }

    /// Drops the bytes up to the next address after a bad line, so that they give no errors too.
    pub fn skip_to_next_address(&mut self) {
        self.state = State::Lost;
    }

    /// Ends the previous message and begins `message`, which has its address and no bytes yet.
    pub fn begin(&mut self, message: Message, capture: &mut Capture) -> Result<(), ReadError> {
        self.finish(capture)?;
        self.latest = Some(message);
        self.state = State::InMessage;
        Ok(())
    }

    /// The message that has begun and not ended.
    pub fn open(&mut self) -> Option<&mut Message> {
        let is_open = self.state == State::InMessage;
        self.latest.as_mut().filter(|_| is_open)
    }

    /// Adds a data byte. `reading` is its direction, if the format states one.
    ///
    /// Returns `false` if no address of that direction came before the byte.
    pub fn add(
        &mut self,
        byte: u8,
        reading: Option<bool>,
        time: Option<Span>,
        capture: &mut Capture,
    ) -> Result<bool, ReadError> {
        match (self.state, &mut self.latest) {
            (State::Beginning, _) => capture.leading_bytes += 1,
            (State::Lost, _) => {}
            (State::InMessage, Some(message))
                if reading.is_none_or(|reading| reading == message.reading) =>
            {
                message.add(byte);
                message.extend_to(time);
                Capture::check_length(message)?;
            }
            _ => {
                self.skip_to_next_address();
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Adds a byte that a start or stop cut off before its acknowledge, so that the chip may or may not
    /// have taken it. The export may list that start or stop first, so the message need not be open.
    pub fn add_broken(&mut self) {
        if let Some(message) = &mut self.latest {
            message.missing += 1;
        }
    }

    pub fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        self.latest
            .take()
            .map_or(Ok(()), |message| capture.push(message))
    }
}
