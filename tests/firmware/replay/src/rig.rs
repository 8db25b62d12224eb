//! A simulated chip that takes the firmware's events.

use std::time::Duration;

use anyhow::{Context, Result};
use embedded_hal::i2c::I2c;
use is31fl_sim::{Bus, Chip, Picture};

use crate::event::Event;
use crate::expected::{CHIPS, FAULTS};

pub struct Rig {
    pub bus: Bus,
    /// What the chip showed at each `show`.
    pub scenes: Vec<(String, Picture)>,
    chip: Chip,
    scene_count: usize,
}

impl Rig {
    /// A chip on any page with any contents, as after a restart of the processor alone.
    pub fn new(name: &str) -> Result<Self> {
        let sheet = CHIPS.iter().find(|sheet| sheet.name == name);
        let sheet = sheet.with_context(|| format!("nothing is expected of {name}"))?;
        let bus = Bus::new();
        let chip = bus.attach_at(sheet.name, sheet.address)?;
        chip.scramble(1);
        Ok(Self {
            bus,
            scenes: Vec::new(),
            chip,
            scene_count: sheet.scenes().len(),
        })
    }

    /// Gives the bytes that the chip answers with.
    pub fn apply(&mut self, event: &Event) -> Result<Vec<u8>> {
        let mut answer = Vec::new();
        match *event {
            Event::Write { address, ref bytes } => self.bus.write(address, bytes)?,
            Event::Read {
                address,
                register,
                length,
            } => {
                answer.resize(length, 0);
                self.bus.write_read(address, &[register], &mut answer)?;
            }
            Event::Wait(nanoseconds) => self.bus.advance(Duration::from_nanos(nanoseconds)),
            Event::Unplug => self.chip.power_cycle(),
            Event::Show(ref scene) => {
                self.scenes.push((scene.clone(), self.chip.picture()));
                if self.scenes.len() == self.scene_count {
                    for (fault, sw, cs) in FAULTS {
                        self.chip.set_fault(sw, cs, fault);
                    }
                }
            }
            Event::Found(_) => {}
        }
        Ok(answer)
    }
}
