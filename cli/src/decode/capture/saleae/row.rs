//! Parses one row, in any of the export formats.

use serde::{Deserialize, Serialize};

use super::header::{Cells, ExportFormat};
use super::value::{Value, ValueParser, whole_number};
use crate::decode::capture::{Nanos, ReadError, quote};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Row {
    pub line: usize,
    pub bus: usize,
    pub start: Nanos,
    pub duration: Option<Nanos>,
    pub event: RowEvent,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum RowEvent {
    /// An I2C start, or SPI's chip select going active.
    Start,
    Stop,
    Address(Address, Ack),
    Data(Value, Ack),
    /// A data byte whose row also has the number of its packet and the address of its message.
    PacketData(Option<u64>, Address, Value, Ack),
    /// The number of the packet if the format has one, the MOSI byte and the MISO byte.
    Spi(Option<u64>, Value, Option<Value>),
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Address {
    pub value: Value,
    pub reading: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ack {
    Acknowledged,
    NotAcknowledged,
    /// A start or stop came in place of the acknowledge bit.
    Missing,
}

pub const NO_CHIP_SELECT: &str = "it does not show where messages begin; give the SPI analyzer its \
    Enable channel, and export Logic 2's data table, or in Logic 1 the analyzer itself";

/// Gives `true` for a row of SPI, `false` for one of I2C, and `None` if the row does not tell.
pub fn is_spi(
    format: ExportFormat,
    cells: &Cells,
    has_mosi: bool,
) -> Result<Option<bool>, ReadError> {
    Ok(match format {
        ExportFormat::Packets => Some(has_mosi),
        ExportFormat::Table => match cells.get("type")?.to_ascii_lowercase().trim() {
            "enable" | "disable" => Some(true),
            "result" if has_mosi => Some(true),
            "start" | "stop" | "address" => Some(false),
            _ => cells.filled("ack").map(|_| false),
        },
        ExportFormat::Results => match cells.get("Decoded Protocol Result")?.to_ascii_lowercase() {
            text if text.starts_with("mosi") || text.starts_with("miso") => Some(true),
            text => (text.ends_with("ack") || text.ends_with("nak")).then_some(false),
        },
    })
}

pub fn event(
    format: ExportFormat,
    cells: &Cells,
    on_spi: bool,
    values: &mut ValueParser,
) -> Result<RowEvent, ReadError> {
    match (format, on_spi) {
        (ExportFormat::Table, _) => table(cells, values),
        (ExportFormat::Packets, true) => spi(packet(cells)?, cells, values),
        (ExportFormat::Packets, false) => packets(cells, values),
        (ExportFormat::Results, true) => Err(ReadError::file(NO_CHIP_SELECT)),
        (ExportFormat::Results, false) => result(cells.get("Decoded Protocol Result")?, values),
    }
}

fn table(cells: &Cells, values: &mut ValueParser) -> Result<RowEvent, ReadError> {
    let ack = || match cells.get("ack")? {
        "" if cells.filled("error").is_some() => Ok(Ack::Missing),
        text => choose(
            text,
            &[("true", Ack::Acknowledged), ("false", Ack::NotAcknowledged)],
        ),
    };
    let kind = cells.get("type")?;
    Ok(match kind.to_ascii_lowercase().trim() {
        "start" | "enable" => RowEvent::Start,
        "stop" | "disable" => RowEvent::Stop,
        "address" => {
            let value = values.parse(cells.get("address")?)?;
            let reading = choose(cells.get("read")?, &[("true", true), ("false", false)])?;
            RowEvent::Address(Address { value, reading }, ack()?)
        }
        "data" => RowEvent::Data(values.parse(cells.get("data")?)?, ack()?),
        "result" => spi(None, cells, values)?,
        "error" => return Err("the analyzer could not read this; check its clock polarity".into()),
        _ => return Err(format!("{} is no type of the analyzer's rows", quote(kind)).into()),
    })
}

fn spi(
    packet: Option<u64>,
    cells: &Cells,
    values: &mut ValueParser,
) -> Result<RowEvent, ReadError> {
    let mosi = values.parse(cells.get("MOSI")?)?;
    let miso = cells.filled("MISO").map(|text| values.parse(text));
    Ok(RowEvent::Spi(packet, mosi, miso.transpose()?))
}

/// The number of a row's packet. Logic 1 leaves the last packet without one.
fn packet(cells: &Cells) -> Result<Option<u64>, ReadError> {
    match cells.get("Packet ID")?.trim() {
        "" => Ok(None),
        text => Ok(Some(whole_number(text).ok_or_else(|| {
            format!("{} is not the number of a packet", quote(text))
        })?)),
    }
}

fn packets(cells: &Cells, values: &mut ValueParser) -> Result<RowEvent, ReadError> {
    let packet = packet(cells)?;
    let ack = ack(cells.get("ACK/NAK")?)?;
    let reading = choose(
        cells.get("Read/Write")?,
        &[("Read", true), ("Write", false)],
    )?;
    let value = values.parse(cells.get("Address")?)?;
    let address = Address { value, reading };
    Ok(match cells.get("Data")? {
        // An address has a row of its own only if it failed.
        "" if ack != Ack::Acknowledged => RowEvent::Address(address, ack),
        data => RowEvent::PacketData(packet, address, values.parse(data)?, ack),
    })
}

/// Parses `Setup Write to [0xE8] + ACK` or `0xFD + ACK`.
fn result(text: &str, values: &mut ValueParser) -> Result<RowEvent, ReadError> {
    let unclear = || format!("{} is not a result such as `0xFD + ACK`", quote(text));
    let (subject, answer) = text.rsplit_once(" + ").ok_or_else(unclear)?;
    let ack = ack(answer)?;
    let Some((setup, address)) = subject
        .strip_suffix(']')
        .and_then(|rest| rest.split_once(" ["))
    else {
        return Ok(RowEvent::Data(values.parse(subject)?, ack));
    };
    let reading = choose(setup, &[("Setup Read to", true), ("Setup Write to", false)])?;
    let value = values.parse(address)?;
    Ok(RowEvent::Address(Address { value, reading }, ack))
}

fn ack(text: &str) -> Result<Ack, ReadError> {
    let meanings = [
        ("ACK", Ack::Acknowledged),
        ("NAK", Ack::NotAcknowledged),
        ("Missing ACK/NAK", Ack::Missing),
    ];
    choose(text, &meanings)
}

/// Looks a word up in `meanings`, in any case.
fn choose<T: Copy>(text: &str, meanings: &[(&str, T)]) -> Result<T, ReadError> {
    let found = meanings
        .iter()
        .find(|(word, _)| word.eq_ignore_ascii_case(text.trim()));
    found.map(|&(_, meaning)| meaning).ok_or_else(|| {
        let words: Vec<_> = meanings.iter().map(|(word, _)| *word).collect();
        format!("{} is not {}", quote(text), words.join(" or ")).into()
    })
}
