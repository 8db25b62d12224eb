//! The hardware shutdown pin.

use std::convert::Infallible;

use embedded_hal::digital::{ErrorType, OutputPin};

use crate::Chip;

/// An `OutputPin` that is wired to the SDB input of one chip or more. [`Chip::sdb`] returns one.
#[derive(Clone, Debug)]
pub struct SdbPin {
    chips: Vec<Chip>,
}

impl Chip {
    /// Returns the `OutputPin` that drives this chip's SDB input. The input is high until the pin
    /// is set low.
    pub fn sdb(&self) -> SdbPin {
        SdbPin {
            chips: vec![self.clone()],
        }
    }
}

impl SdbPin {
    /// Wires the pin to another chip as well. That chip follows the pin from the next time it is
    /// set.
    #[must_use]
    pub fn shared_with(mut self, chip: &Chip) -> Self {
        self.chips.push(chip.clone());
        self
    }

    fn set(&self, high: bool) -> Result<(), Infallible> {
        for chip in &self.chips {
            chip.bus.world().set_sdb(chip.index, high);
        }
        Ok(())
    }
}

impl ErrorType for SdbPin {
    type Error = Infallible;
}

impl OutputPin for SdbPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true)
    }
}
