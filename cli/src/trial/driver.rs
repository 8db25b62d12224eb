//! Drives one chip by the generator's script. A simulator of the chip gets every message too, and
//! so knows what the chip should hold.

use std::sync::Arc;
use std::time::Duration;

use is31fl_codegen::model::{Led, Location, Packing, Part, Role};
use is31fl_codegen::{Transfer, Transfers};
use is31fl_sim::machine::{Machine, Map, Memory};

use super::link::{Link, LinkError};

/// The most data bytes in a write, then the lengths to fall back on if the adapter refuses that.
/// SMBus carries 32 bytes. Multiples of 6 keep together the two or three bytes of an LED with more
/// than 8 bits.
const BURST_LENGTHS: [usize; 4] = [30, 12, 6, 1];

/// What the chip gave for a read, and what its description says that it should give.
pub struct Reading {
    pub actual: Vec<u8>,
    pub expected: Vec<u8>,
}

pub struct Driver {
    /// The chip as its description says that it is, after the messages so far.
    pub simulator: Machine,
    pub address: u8,
    /// The link to the real chip. Without a link, only the simulator is driven.
    link: Option<Box<dyn Link>>,
    transfers: Transfers,
    /// The selected page, while that is known.
    page: Option<u8>,
    /// The most data bytes that a write may have, as far as the adapter has shown.
    burst: usize,
}

impl Driver {
    pub fn new(part: &Part, transfers: Transfers, link: Option<Box<dyn Link>>) -> Self {
        let map = Arc::new(Map::new(part.chip.clone()));
        Self {
            simulator: Machine::new(map, part.address),
            address: part.address.unwrap_or(0),
            link,
            transfers,
            page: None,
            burst: if part.chip.auto_increment() {
                BURST_LENGTHS[0]
            } else {
                1
            },
        }
    }

    pub fn is_connected(&self) -> bool {
        self.link.is_some()
    }

    /// Takes the steps with which the description darkens a chip in any state.
    pub fn darken(&mut self) -> Result<(), LinkError> {
        self.page = None;
        self.play(&self.transfers.darken.clone(), &[])
    }

    /// Does all that the generated driver's `init` does, which ends with a dark picture.
    pub fn start(&mut self) -> Result<(), LinkError> {
        self.darken()?;
        self.play(&self.transfers.start.clone(), &[])
    }

    /// Lights these LEDs, each at its level out of 255, and no others.
    pub fn show(&mut self, levels: &[(Led, u8)]) -> Result<(), LinkError> {
        self.play(&self.transfers.show.clone(), levels)
    }

    /// Carries out a part of the script, with `levels` as the picture.
    fn play(&mut self, transfers: &[Transfer], levels: &[(Led, u8)]) -> Result<(), LinkError> {
        let frame = self.frame(levels);
        for transfer in transfers {
            match transfer {
                Transfer::Write { at, bytes } => self.write(*at, bytes)?,
                Transfer::Picture { at, len } => {
                    let first = self.simulator.map.resolve(at.page, at.address);
                    let first = first.expect("a plane is on one of the chip's pages");
                    self.write(*at, &frame.bytes[first..][..*len])?;
                }
                Transfer::Reset { at, key } => {
                    match key {
                        Some(key) => self.write(*at, &[*key])?,
                        None => drop(self.read(*at, 1)?),
                    }
                    self.page = None;
                }
                Transfer::Wait { micros } => {
                    if let Some(link) = &mut self.link {
                        link.wait(Duration::from_micros((*micros).into()));
                    }
                }
            }
        }
        Ok(())
    }

    /// The chip's memory with these levels in its brightness plane, and zero elsewhere.
    fn frame(&self, levels: &[(Led, u8)]) -> Memory {
        let chip = &self.simulator.map.chip;
        let mut frame = Memory::new(self.simulator.map.clone());
        let Some(plane) = chip.plane_with(Role::Brightness).map(|id| &chip[id]) else {
            return frame;
        };
        for &(led, level) in levels {
            let Some(cell) = plane.cell(led) else {
                continue;
            };
            // A word uses as many low bits as its width setting says. Other cells use all their
            // bits.
            let bits = match (&plane.width, cell.packing) {
                (Some(width), Packing::Word(_)) => self.simulator.written.figure(width),
                _ => cell.bits,
            };
            let code = match bits {
                1 => u16::from(level != 0),
                _ => u16::from(level) << (bits - 8),
            };
            for place in cell.places(plane.twins()) {
                frame.set_cell(place, 0, code);
            }
        }
        frame
    }

    /// Writes to consecutive addresses, in as many messages as the chip and the adapter need.
    pub fn write(&mut self, at: Location, bytes: &[u8]) -> Result<(), LinkError> {
        self.select(at.page)?;
        let mut done = 0;
        while done < bytes.len() {
            let len = self.burst.min(bytes.len() - done);
            let register = self.register_byte(at.address + done as u8, len);
            match self.send(register, &bytes[done..][..len]) {
                Ok(()) => done += len,
                Err(LinkError::Unsupported) if len > 1 => {
                    self.burst = BURST_LENGTHS
                        .into_iter()
                        .find(|&burst| burst < len)
                        .unwrap_or(1);
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// Reads consecutive addresses in one message.
    pub fn read(&mut self, at: Location, len: usize) -> Result<Reading, LinkError> {
        self.select(at.page)?;
        let register = self.register_byte(at.address, len);
        let expected = exchange(&mut self.simulator, register, &[], len);
        let mut actual = expected.clone();
        if let Some(link) = &mut self.link {
            link.read(register, &mut actual)?;
        }
        Ok(Reading { actual, expected })
    }

    /// The first byte of a message: the address, and for a burst any flag that makes it advance.
    fn register_byte(&self, address: u8, len: usize) -> u8 {
        match len {
            1 => address,
            _ => address | self.simulator.map.chip.increment_flag(),
        }
    }

    /// Selects the page, unless it is known to be selected.
    fn select(&mut self, page: Option<u8>) -> Result<(), LinkError> {
        if let (Some(paging), Some(page)) = (self.simulator.map.chip.paging, page)
            && self.page != Some(page)
        {
            self.page = None;
            if let Some(unlock) = paging.unlock {
                self.send(unlock.address, &[unlock.value])?;
            }
            self.send(paging.select, &[page])?;
            self.page = Some(page);
        }
        Ok(())
    }

    fn send(&mut self, register: u8, data: &[u8]) -> Result<(), LinkError> {
        if let Some(link) = &mut self.link {
            link.write(register, data)?;
        }
        exchange(&mut self.simulator, register, data, 0);
        Ok(())
    }
}

/// Gives a simulated chip one I2C message: `register` and `written`, then a read of `read_len`
/// bytes.
fn exchange(machine: &mut Machine, register: u8, written: &[u8], read_len: usize) -> Vec<u8> {
    machine.start(false);
    for &byte in [register].iter().chain(written) {
        machine.exchange(byte);
    }
    machine.start(true);
    let read = (0..read_len).map(|_| machine.exchange(0)).collect();
    machine.stop();
    read
}
