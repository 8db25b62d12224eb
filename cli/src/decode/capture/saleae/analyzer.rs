//! Turns the rows of one analyzer into messages.

use super::row::{Ack, Address, NO_CHIP_SELECT, Row, RowEvent};
use super::value::{Value, ValueParser};
use crate::decode::capture::assembler::Assembler;
use crate::decode::capture::{Capture, Message, Nanos, ReadError, Span};

/// An upper limit on a byte's time. In a file of few rows, even the shortest gap may be a pause.
const LONGEST_BYTE: Nanos = 1_000_000_000;
const NO_ADDRESS: &str = "this byte has no address of its analyzer before it; export every row";

/// Makes two passes: every row goes through `survey`, and then every row through `assemble`.
#[derive(Default)]
pub struct Analyzer {
    /// The shortest time from one byte to the next.
    byte_time: Option<Nanos>,
    /// When the latest byte of the first pass began.
    latest_byte: Option<Nanos>,
    first_packet: Option<u64>,
    /// The packets have different numbers. Logic 2 gives every packet the number 0.
    numbers_packets: bool,
    has_starts: bool,
    has_addresses: bool,

    /// The previous row of the second pass.
    previous: Option<Row>,
    assembler: Assembler,
}

impl Analyzer {
    pub fn survey(&mut self, row: &Row) -> Result<(), ReadError> {
        match row.event {
            RowEvent::Start => self.has_starts = true,
            RowEvent::PacketData(Some(packet), ..) | RowEvent::Spi(Some(packet), ..) => {
                self.numbers_packets |= *self.first_packet.get_or_insert(packet) != packet;
            }
            RowEvent::Address(..) => self.has_addresses = true,
            _ => {}
        }
        if matches!(row.event, RowEvent::Start | RowEvent::Stop) {
            return Ok(());
        }
        if let Some(before) = self.latest_byte.replace(row.start) {
            let gap = row.start - before;
            if gap < 0 {
                return Err("this row is earlier than the one above; sort the rows by time".into());
            }
            self.byte_time = Some(self.byte_time.map_or(gap, |byte_time| byte_time.min(gap)));
        }
        Ok(())
    }

    pub fn assemble(
        &mut self,
        row: &Row,
        values: &ValueParser,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        if self.byte_time == Some(0) {
            capture.drop_times("they are rounded, so that two bytes have the same one");
        }
        let byte_time = self.byte_time.unwrap_or(0).min(LONGEST_BYTE);
        let start = row.start;
        let end = start + row.duration.unwrap_or(byte_time).max(0);
        let time = Some(Span { start, end });
        let message = |address: Option<Address>, start| Message {
            bus: row.bus,
            time: Some(Span { start, end }),
            ..Message::new(
                row.line,
                address.map(|address| values.resolve(address.value)),
                address.map(|address| address.reading),
            )
        };
        let previous = self.previous.replace(*row);
        match row.event {
            RowEvent::Start if capture.options.is_spi() => {
                self.assembler.begin(message(None, start), capture)?;
            }
            RowEvent::Start | RowEvent::Stop => self.assembler.boundary(),
            RowEvent::Address(address, ack) => {
                self.assembler
                    .begin(message(Some(address), start), capture)?;
                self.acknowledge(ack);
            }
            // A row whose name was changed would leave a hole in the message that it belongs to.
            RowEvent::Data(..) if !self.has_addresses => return Err(NO_ADDRESS.into()),
            RowEvent::Data(value, ack) => self.add(value, ack, time, values, capture)?,
            RowEvent::PacketData(packet, address, value, ack) => {
                let same_packet = previous.filter(|before| {
                    matches!(before.event, RowEvent::PacketData(other, to, _, Ack::Acknowledged) if (other, to) == (packet, address))
                });
                if same_packet.is_none() || self.pause_ends_message(same_packet, row, capture)? {
                    // The address has no row, and took as long as a byte.
                    let floor = previous.map_or(Nanos::MIN, |before| before.start);
                    let message = message(Some(address), (start - byte_time).max(floor));
                    self.assembler.begin(message, capture)?;
                }
                self.add(value, ack, time, values, capture)?;
            }
            RowEvent::Spi(packet, mosi, miso) => {
                let same_packet = previous.filter(
                    |before| matches!(before.event, RowEvent::Spi(other, ..) if other == packet),
                );
                if !self.has_starts
                    && (same_packet.is_none()
                        || self.pause_ends_message(same_packet, row, capture)?)
                {
                    self.assembler.begin(message(None, start), capture)?;
                }
                let Some(message) = self.assembler.open() else {
                    capture.leading_bytes += 1;
                    return Ok(());
                };
                let mosi = values.resolve(mosi);
                let miso = miso.map(|value| values.resolve(value));
                capture.options.add_spi_byte(message, mosi, miso);
                message.extend_to(time);
                Capture::check_length(message)?;
            }
        }
        Ok(())
    }

    /// Whether the pause before `row` begins a new message. Where packets have no numbers, a pause is
    /// the only sign of one: on I2C the address, which has no row, takes the time of a byte.
    fn pause_ends_message(
        &self,
        previous: Option<Row>,
        row: &Row,
        capture: &mut Capture,
    ) -> Result<bool, ReadError> {
        let byte_time = self.byte_time.unwrap_or(0);
        let gap = previous.map_or(0, |before| row.start - before.start);
        if self.numbers_packets || gap - byte_time < byte_time / 2 {
            return Ok(false);
        }
        if capture.options.is_spi() {
            return Err(ReadError::file(NO_CHIP_SELECT));
        }
        if byte_time == 0 {
            return Err(ReadError::file(
                "its packets all have one number and its times are rounded, so it does not show \
                 where messages begin; export the data table",
            ));
        }
        capture.note(
            "every packet has one number, so messages are told apart by their pauses; \
             the data table's export needs no such guess",
        );
        Ok(true)
    }

    fn add(
        &mut self,
        value: Value,
        ack: Ack,
        time: Option<Span>,
        values: &ValueParser,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        if ack == Ack::Missing {
            self.assembler.add_broken();
        } else if self
            .assembler
            .add(values.resolve(value), None, time, capture)?
        {
            self.acknowledge(ack);
        } else {
            return Err(NO_ADDRESS.into());
        }
        Ok(())
    }

    fn acknowledge(&mut self, ack: Ack) {
        if ack != Ack::Acknowledged
            && let Some(message) = self.assembler.open()
        {
            message.nack();
        }
    }

    pub fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        if let Some(message) = self.assembler.open() {
            message.is_truncated = self.has_starts && message.failure.is_none();
        }
        self.assembler.finish(capture)
    }
}
