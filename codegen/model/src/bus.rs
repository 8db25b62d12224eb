//! How a chip is reached: its buses, addresses and page selector.

use super::{Chip, Name, Step};

#[derive(Clone, Debug, PartialEq)]
pub enum Bus {
    I2c {
        /// The address for each way to strap the pins. There is at least one, and all differ.
        addresses: Vec<Strap>,
        auto_increment: bool,
        /// The bits to set in the register byte for the address to advance. They are above the bits
        /// of every address. A chip that needs no such flag has zero here.
        increment_flag: u8,
    },
    /// The command byte is `write` or `read`, ORed with the page.
    Spi { write: u8, read: u8 },
}

/// One way to tie the address pins, and the address that it gives.
#[derive(Clone, Debug, PartialEq)]
pub struct Strap {
    pub name: Name,
    /// The 7-bit I2C address.
    pub address: u8,
}

/// How pages are selected over I2C.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paging {
    /// The address of the page selector.
    pub select: u8,
    pub unlock: Option<Unlock>,
}

/// The write that unlocks the page selector for one write. A read-only register may share its
/// address.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unlock {
    pub address: u8,
    pub value: u8,
}

impl Chip {
    /// Whether one message can write consecutive addresses.
    pub fn auto_increment(&self) -> bool {
        match self.bus {
            Bus::I2c { auto_increment, .. } => auto_increment,
            Bus::Spi { .. } => true,
        }
    }

    pub fn increment_flag(&self) -> u8 {
        match self.bus {
            Bus::I2c { increment_flag, .. } => increment_flag,
            Bus::Spi { .. } => 0,
        }
    }

    /// The address that a message's register byte names, and whether it advances from there.
    pub fn pointer(&self, register_byte: u8) -> (u8, bool) {
        let flag = self.increment_flag();
        (
            register_byte & !flag,
            self.auto_increment() && register_byte & flag == flag,
        )
    }

    /// The chip as it is on SPI, if it has both buses and is on I2C. On SPI it has no page
    /// selector, and no sequence that checks its I2C address.
    pub fn on_spi(&self) -> Option<Self> {
        let bus = self.second_bus.clone().filter(|bus| *bus != self.bus)?;
        let needs_address =
            |step: &Step| matches!(*step, Step::Check(id) if self[id].effect.is_some());
        let mut chip = self.clone();
        chip.sequences
            .retain(|sequence| !sequence.steps.iter().any(needs_address));
        chip.bus = bus;
        chip.paging = None;
        Some(chip)
    }

    /// Whether this chip came from [`Chip::on_spi`].
    pub fn is_on_second_bus(&self) -> bool {
        self.second_bus.as_ref() == Some(&self.bus)
    }

    /// The chip's buses, as a list of chips names them.
    pub fn bus_names(&self) -> &'static str {
        match (&self.bus, &self.second_bus) {
            (Bus::Spi { .. }, _) => "SPI",
            (Bus::I2c { .. }, None) => "I2C",
            (Bus::I2c { .. }, Some(_)) => "I2C, SPI",
        }
    }

    /// The chip's I2C addresses. The list is empty on SPI.
    pub fn straps(&self) -> &[Strap] {
        match &self.bus {
            Bus::I2c { addresses, .. } => addresses,
            Bus::Spi { .. } => &[],
        }
    }
}
