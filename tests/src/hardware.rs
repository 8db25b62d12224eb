//! Simulated chips, whether one alone or those of a board.

use std::sync::Arc;

use is31fl_sim::{Bus, Chip, Picture};

/// What to attach to a simulated bus. A description is a built-in name or a path.
#[derive(Clone, Copy, Debug)]
pub enum Hardware<'a> {
    /// A chip at its first address, in its power-on layout.
    Chip(&'a str),
    /// A chip that has both buses, on SPI.
    ChipOnSpi(&'a str),
    /// A chip's description, and the name of one of its layouts.
    Layout(&'a str, &'a str),
    /// All the chips of a board.
    Board(&'a str),
}

/// Attached [`Hardware`]. A lone chip counts as a board of one. Clones share the same chips.
#[derive(Clone)]
pub struct SimulatedBoard {
    chips: Vec<Chip>,
    picture: Arc<dyn Fn() -> Picture + Send + Sync>,
}

impl Hardware<'_> {
    /// Attaches the chips, just powered up.
    #[track_caller]
    pub fn attach(self, bus: &Bus) -> SimulatedBoard {
        match self {
            Self::Chip(name) => SimulatedBoard::of_chip(bus.attach(name).unwrap(), None),
            Self::ChipOnSpi(name) => SimulatedBoard::of_chip(bus.attach_spi(name).unwrap(), None),
            Self::Layout(name, layout) => {
                SimulatedBoard::of_chip(bus.attach(name).unwrap(), Some(layout.to_owned()))
            }
            Self::Board(name) => {
                let board = bus.attach_board(name).unwrap();
                SimulatedBoard {
                    chips: board.chips().to_vec(),
                    picture: Arc::new(move || board.picture()),
                }
            }
        }
    }
}

impl SimulatedBoard {
    fn of_chip(chip: Chip, layout: Option<String>) -> Self {
        Self {
            chips: vec![chip.clone()],
            picture: Arc::new(move || match &layout {
                Some(layout) => chip.layout_picture(layout),
                None => chip.picture(),
            }),
        }
    }

    /// The chips, in the order of the description.
    pub fn chips(&self) -> &[Chip] {
        &self.chips
    }

    /// What the LEDs show, in the display's own pixels.
    pub fn picture(&self) -> Picture {
        (self.picture)()
    }

    /// The position among [`chips`](Self::chips) of the chip that a message went to.
    #[track_caller]
    pub fn part_at(&self, address: Option<u8>) -> usize {
        let part = self.chips.iter().position(|chip| chip.address() == address);
        part.expect("messages go to the display's chips")
    }
}

/// The supply current of the chips that have a formula for it, all with the same set resistor.
pub fn microamps(chips: &[Chip], ohms: u32) -> f64 {
    let currents = chips.iter().filter_map(|chip| chip.supply_microamps(ohms));
    currents.sum()
}
