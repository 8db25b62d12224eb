//! The lines that the firmware prints. Numbers are decimal.

use std::str::FromStr;

use anyhow::{Error, Result, bail};

/// All that one flavour of one driver did. It starts with the line `run CHIP FLAVOR`.
#[derive(Clone)]
pub struct Run {
    pub chip: String,
    pub flavor: String,
    pub events: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// `write ADDRESS BYTE...`
    Write { address: u8, bytes: Vec<u8> },
    /// `read ADDRESS REGISTER LENGTH`, after which the firmware waits for the bytes.
    Read {
        address: u8,
        register: u8,
        length: usize,
    },
    /// `wait NANOSECONDS`
    Wait(u64),
    /// `unplug`: the chip loses its supply for a moment.
    Unplug,
    /// `show SCENE`: the chip should show this scene now.
    Show(String),
    /// `found KIND SW CS`: a result of the LED test.
    Found(String),
}

impl FromStr for Event {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self> {
        Ok(match line.split(' ').collect::<Vec<_>>()[..] {
            ["write", address, ref bytes @ ..] => Self::Write {
                address: address.parse()?,
                bytes: bytes
                    .iter()
                    .map(|byte| byte.parse())
                    .collect::<Result<_, _>>()?,
            },
            ["read", address, register, length] => Self::Read {
                address: address.parse()?,
                register: register.parse()?,
                length: length.parse()?,
            },
            ["wait", nanoseconds] => Self::Wait(nanoseconds.parse()?),
            ["unplug"] => Self::Unplug,
            ["show", scene] => Self::Show(scene.into()),
            ["found", ref fault @ ..] => Self::Found(fault.join(" ")),
            _ => bail!("no such event"),
        })
    }
}
