//! Putting chips and boards on a bus.

use std::sync::Arc;

use is31fl_codegen::model;

use crate::description::Loaded;
use crate::machine::{Machine, Map};
use crate::world::AttachedChip;
use crate::{AttachError, Board, Bus, Chip, Description};

/// A chip that is about to be attached.
struct NewChip {
    map: Arc<Map>,
    /// The I2C address, or `None` for a chip on SPI.
    address: Option<u8>,
    /// Which of a board's I2C buses the chip is on. Bus 0 is the one that the board is attached to.
    board_bus: usize,
}

impl Bus {
    /// Adds a chip that has just been powered up, with SDB high.
    ///
    /// An I2C chip takes the first address in its description, and an SPI chip is reached through
    /// [`Chip::spi`]. A chip that has both interfaces is put on I2C.
    ///
    /// # Errors
    /// Fails if the description has mistakes or describes a board, or if the address is taken.
    pub fn attach(&self, chip: impl Into<Description>) -> Result<Chip, AttachError> {
        let map = load_chip(&chip.into())?;
        let address = match &map.chip.bus {
            model::Bus::I2c { addresses, .. } => addresses.first().map(|strap| strap.address),
            model::Bus::Spi { .. } => None,
        };
        self.add_chip(map, address)
    }

    /// Adds a chip on its SPI interface, where it is reached through [`Chip::spi`].
    ///
    /// # Errors
    /// Fails if the description has mistakes or describes a board, or if the chip has no SPI.
    pub fn attach_spi(&self, chip: impl Into<Description>) -> Result<Chip, AttachError> {
        let mut map = load_chip(&chip.into())?;
        if let Some(chip) = map.chip.on_spi() {
            map = Arc::new(Map::new(chip));
        } else if matches!(map.chip.bus, model::Bus::I2c { .. }) {
            return Err(AttachError::NotOnSpi(map.chip.header.name.clone()));
        }
        self.add_chip(map, None)
    }

    /// Adds an I2C chip at any 7-bit address.
    ///
    /// # Errors
    /// Fails if the description has mistakes or describes a board, if the chip has no I2C, or if
    /// the address is taken or has eight bits.
    pub fn attach_at(
        &self,
        chip: impl Into<Description>,
        address: u8,
    ) -> Result<Chip, AttachError> {
        let map = load_chip(&chip.into())?;
        self.add_chip(map, Some(address))
    }

    /// Adds the chips of a board, at the addresses in its description.
    ///
    /// This bus becomes the board's first I2C bus. [`Chip::i2c`] and [`Chip::spi`] return the buses
    /// of chips that are wired elsewhere.
    ///
    /// # Errors
    /// Fails if the description has mistakes or describes a chip, or if an address is taken.
    pub fn attach_board(&self, board: impl Into<Description>) -> Result<Board, AttachError> {
        self.add_board(&board.into(), None)
    }

    /// Adds the chips of a board at the given addresses, one for each I2C chip in the order of the
    /// description.
    ///
    /// # Errors
    /// Fails for the reasons of [`attach_board`](Self::attach_board) and
    /// [`attach_at`](Self::attach_at), or if the number of addresses is wrong.
    pub fn attach_board_at(
        &self,
        board: impl Into<Description>,
        addresses: &[u8],
    ) -> Result<Board, AttachError> {
        self.add_board(&board.into(), Some(addresses))
    }

    fn add_chip(&self, map: Arc<Map>, address: Option<u8>) -> Result<Chip, AttachError> {
        let chip = NewChip {
            map,
            address,
            board_bus: 0,
        };
        Ok(self.add_chips(vec![chip])?.remove(0))
    }

    fn add_board(
        &self,
        board: &Description,
        addresses: Option<&[u8]>,
    ) -> Result<Board, AttachError> {
        let (wiring, maps) = match board.load()? {
            Loaded::Board(wiring, maps) => (wiring, maps),
            Loaded::Chip(map) => return Err(AttachError::NotABoard(map.chip.header.name.clone())),
        };
        let mut i2c_buses = wiring.buses();
        i2c_buses.retain(|bus| {
            let mut parts = wiring.parts.iter();
            parts.any(|part| part.is_on(bus) && part.address.is_some())
        });
        let mut chips = Vec::new();
        for (map, part) in maps.into_iter().zip(&wiring.parts) {
            let board_bus = i2c_buses.iter().position(|bus| part.is_on(bus));
            chips.push(NewChip {
                map,
                address: part.address,
                board_bus: board_bus.unwrap_or(0),
            });
        }
        if let Some(addresses) = addresses {
            replace_addresses(&mut chips, addresses)?;
        }
        let chips = self.add_chips(chips)?;
        Ok(Board { wiring, chips })
    }

    /// Adds all of the chips, or none of them if any address is refused.
    fn add_chips(&self, chips: Vec<NewChip>) -> Result<Vec<Chip>, AttachError> {
        let mut world = self.world();
        let last_number = world.chips.iter().map(|chip| chip.bus_number).max();
        let bus_number = |chip: &NewChip| match chip.board_bus {
            0 => self.number,
            further => last_number.unwrap_or(0) + further,
        };

        let mut taken = Vec::new();
        for chip in &chips {
            let Some(address) = chip.address else {
                continue;
            };
            let bus = bus_number(chip);
            if matches!(chip.map.chip.bus, model::Bus::Spi { .. }) {
                return Err(AttachError::NotOnI2c(chip.map.chip.header.name.clone()));
            } else if address > 0x7F {
                return Err(AttachError::EightBitAddress(address));
            } else if world.chip_at(bus, address).is_some() || taken.contains(&(bus, address)) {
                return Err(AttachError::AddressTaken(address));
            }
            taken.push((bus, address));
        }

        let mut handles = Vec::new();
        for chip in chips {
            let bus = bus_number(&chip);
            handles.push(Chip {
                bus: self.with_number(bus),
                index: world.chips.len(),
            });
            let machine = Machine::new(chip.map, chip.address);
            world.chips.push(AttachedChip::new(machine, bus));
        }
        Ok(handles)
    }
}

/// Gives the I2C chips of a board other addresses, in order.
fn replace_addresses(chips: &mut [NewChip], addresses: &[u8]) -> Result<(), AttachError> {
    // On a board without I2C the SPI chips get the addresses, and `add_chips` then refuses them.
    let has_i2c = chips.iter().any(|chip| chip.address.is_some());
    let addressed: Vec<_> = chips
        .iter_mut()
        .filter(|chip| chip.address.is_some() || !has_i2c)
        .collect();
    if addressed.len() != addresses.len() {
        return Err(AttachError::AddressCount {
            chips: addressed.len(),
            addresses: addresses.len(),
        });
    }
    for (chip, &address) in addressed.into_iter().zip(addresses) {
        chip.address = Some(address);
    }
    Ok(())
}

fn load_chip(description: &Description) -> Result<Arc<Map>, AttachError> {
    match description.load()? {
        Loaded::Chip(map) => Ok(map),
        Loaded::Board(board, _) => Err(AttachError::NotAChip(board.header.name.clone())),
    }
}
