//! Reads the log of the simulated scenarios. Its numbers are hexadecimal.

use anyhow::{Context, Result, bail};
use is31fl_sim::Fault;

/// All that one driver of one chip did. It starts with the line `run simulated CHIP DRIVER`.
#[derive(Clone)]
pub struct Run {
    pub chip: String,
    pub driver: String,
    pub events: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// The lines `to ADDRESS` and `write BYTES`.
    Write { address: u8, bytes: Vec<u8> },
    /// The lines `to ADDRESS`, `write REGISTER` and `read BYTES`.
    Read {
        address: u8,
        register: u8,
        length: usize,
    },
    /// `wait NANOSECONDS`
    Wait(u64),
    /// `unplug`: the chip loses its supply for a moment.
    Unplug,
    /// `show SCENE`: the chip should be showing this scene.
    Show(String),
    /// `open LED` or `short LED`: a result of the LED test. The LED is a byte each for SW and CS.
    Found(Fault, u8, u8),
}

/// The simulated runs of a log. The portable scenarios come before them, and are passed over.
pub fn parse(log: &str) -> Result<Vec<Run>> {
    log.split("run simulated ").skip(1).map(parse_run).collect()
}

fn parse_run(text: &str) -> Result<Run> {
    // A line that begins with a space continues the bytes of the line before.
    let text = text.replace("\n ", "");
    let mut lines = text.lines();
    let names = lines.next().and_then(|line| line.split_once(' '));
    let (chip, driver) = names.context("a run does not name its chip and driver")?;
    let mut events = Vec::new();
    let mut address = 0;
    for line in lines {
        let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
        let event = match word {
            "to" => {
                address = u8::from_str_radix(rest, 16)?;
                continue;
            }
            "write" => Event::Write {
                address,
                bytes: parse_bytes(rest)?,
            },
            "read" => match events.pop() {
                Some(Event::Write { bytes, .. }) if bytes.len() == 1 => Event::Read {
                    address,
                    register: bytes[0],
                    length: parse_bytes(rest)?.len(),
                },
                _ => bail!("`{line}` does not follow the write of a register's address"),
            },
            "wait" => Event::Wait(u64::from_str_radix(rest, 16)?),
            "unplug" => Event::Unplug,
            "show" => Event::Show(rest.into()),
            "open" => found(Fault::Open, rest)?,
            "short" => found(Fault::Short, rest)?,
            _ => bail!("`{line}` is not an event"),
        };
        events.push(event);
    }
    Ok(Run {
        chip: chip.into(),
        driver: driver.into(),
        events,
    })
}

fn found(fault: Fault, led: &str) -> Result<Event> {
    let [sw, cs] = u16::from_str_radix(led, 16)?.to_be_bytes();
    Ok(Event::Found(fault, sw, cs))
}

fn parse_bytes(digits: &str) -> Result<Vec<u8>> {
    let pairs = digits.as_bytes().chunks(2);
    pairs
        .map(|pair| Ok(u8::from_str_radix(str::from_utf8(pair)?, 16)?))
        .collect()
}
