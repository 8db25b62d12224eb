//! A transport that is no embedded-hal bus, with an error type of its own.

use is31fl::is31fl3742::{Address, Chip, ChipAsync};
use is31fl::{Bus, BusAsync, Error};
use is31fl_sim::block_on;

/// Stands for a USB bridge that takes lines of text, and comes unplugged after some.
struct Bridge {
    lines: Vec<String>,
    capacity: usize,
}

/// Implements only `Debug`, which is all that a bus error is promised to have.
#[derive(Debug)]
struct Unplugged(String);

impl Bridge {
    fn new(capacity: usize) -> Self {
        Self {
            lines: Vec::new(),
            capacity,
        }
    }

    fn line(&mut self, line: String) -> Result<(), Unplugged> {
        if self.lines.len() == self.capacity {
            return Err(Unplugged(line));
        }
        self.lines.push(line);
        Ok(())
    }
}

impl Bus for Bridge {
    type Error = Unplugged;

    fn send(&mut self, target: u8, message: &[u8]) -> Result<(), Unplugged> {
        self.line(format!("{target:02X} < {message:02X?}"))
    }

    fn fetch(&mut self, target: u8, register: &[u8; 1], data: &mut [u8]) -> Result<(), Unplugged> {
        data.fill(0x30);
        self.line(format!("{target:02X} > {register:02X?}"))
    }
}

impl BusAsync for Bridge {
    type Error = Unplugged;

    async fn send(&mut self, target: u8, message: &[u8]) -> Result<(), Unplugged> {
        Bus::send(self, target, message)
    }

    async fn fetch(
        &mut self,
        target: u8,
        register: &[u8; 1],
        data: &mut [u8],
    ) -> Result<(), Unplugged> {
        Bus::fetch(self, target, register, data)
    }
}

#[test]
fn it_carries_both_kinds_of_driver() {
    let expected = [
        "33 < [FE, C5]",
        "33 < [FD, 04]",
        "33 > [00]",
        "33 < [00, 31]",
    ];
    let mut chip = Chip::new(Bridge::new(4), Address::Vcc);
    chip.wake().unwrap();
    assert_eq!(chip.release().lines, expected);

    let mut chip = ChipAsync::new(Bridge::new(4), Address::Vcc);
    block_on(chip.wake()).unwrap();
    assert_eq!(chip.release().lines, expected);
}

#[test]
fn its_error_reaches_the_caller_as_a_standard_error() {
    let error = Chip::new(Bridge::new(1), Address::Gnd).wake().unwrap_err();
    assert!(matches!(&error, Error::Bus(Unplugged(line)) if line == "30 < [FD, 04]"));
    let error: Box<dyn std::error::Error> = error.into();
    assert_eq!(
        error.to_string(),
        r#"bus error: Unplugged("30 < [FD, 04]")"#
    );
}
