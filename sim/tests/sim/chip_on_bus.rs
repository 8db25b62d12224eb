//! One simulated chip on a bus, with shorthand for sending it literal bytes.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use is31fl_sim::{Bus, Chip};

pub const ODD_CHIP: &str = "tests/descriptions/odd_chip.toml";
pub const SPI_CHIP: &str = "tests/descriptions/spi_chip.toml";

pub struct ChipOnBus {
    pub bus: Bus,
    pub chip: Chip,
}

impl ChipOnBus {
    /// Attaches a chip to a bus of its own.
    pub fn new(description: &str) -> Self {
        let bus = Bus::new();
        let chip = bus.attach(description).unwrap();
        Self { bus, chip }
    }

    /// Returns a running IS31FL3737B on its function page, with SW1/CS1 at 200 and SW2/CS7 at 50.
    pub fn lit_3737b() -> Self {
        let sim = Self::new("is31fl3737b");
        sim.send("FE C5, FD 00, 00 3F 3F 3F 3F");
        sim.send("FE C5, FD 01, 00 C8, 18 32");
        sim.send("FE C5, FD 03, 01 FF, 00 01");
        sim
    }

    /// Returns a running IS31FL3731 on its function page. SW1/CS1 and SW1/CS2 are at 200 in the
    /// first frame, 100 in the second and 50 in the third. Only SW1/CS1 is marked to blink.
    pub fn lit_3731() -> Self {
        let sim = Self::new("is31fl3731");
        for (frame, level) in [200, 100, 50].into_iter().enumerate() {
            sim.send(&format!("FD {frame}, 00 03, 12 01, 24 {level:X} {level:X}"));
        }
        sim.send("FD 0B, 0A 01");
        sim
    }

    /// Writes messages of hexadecimal bytes, with commas between the messages: `"FE C5, FD 03"`.
    pub fn send(&self, messages: &str) {
        for message in messages.split(',') {
            let bytes = message
                .split_whitespace()
                .map(|byte| u8::from_str_radix(byte, 16));
            let bytes: Vec<u8> = bytes.map(Result::unwrap).collect();
            self.bus
                .clone()
                .write(self.chip.address().unwrap(), &bytes)
                .unwrap();
        }
    }

    pub fn read<const N: usize>(&self, register: u8) -> [u8; N] {
        let mut bytes = [0; N];
        let address = self.chip.address().unwrap();
        self.bus
            .clone()
            .write_read(address, &[register], &mut bytes)
            .unwrap();
        bytes
    }

    pub fn wait_us(&self, micros: u64) {
        self.bus.advance(Duration::from_micros(micros));
    }

    /// Checks the remarks since the last check, by their text.
    #[track_caller]
    pub fn expect_remarks(&self, expected: &[&str]) {
        let remarks = self.bus.take_remarks();
        let texts: Vec<_> = remarks
            .iter()
            .map(|remark| remark.kind.to_string())
            .collect();
        assert_eq!(texts, expected);
    }

    /// Checks the warnings since the last check, by their text.
    #[track_caller]
    pub fn expect_warnings(&self, expected: &[&str]) {
        let warnings = self.bus.take_warnings();
        let texts: Vec<_> = warnings
            .iter()
            .map(|warning| warning.kind.to_string())
            .collect();
        assert_eq!(texts, expected);
    }
}
