//! Plays a run's events to a simulated chip.

use std::time::Duration;

use anyhow::{Context, Result};
use embedded_hal::i2c::I2c;
use is31fl_sim::{Bus, Chip, Picture};

use super::event::Event;
use super::expected::{Datasheet, FAULTS};

pub struct Replay {
    pub bus: Bus,
    /// What the chip showed at each `show`.
    pub scenes: Vec<(String, Picture)>,
    chip: Chip,
    scene_count: usize,
}

impl Replay {
    /// The chip starts on any page with any contents, as after a restart of the processor alone.
    pub fn of(sheet: &Datasheet, events: &[Event]) -> Result<Self> {
        let bus = Bus::new();
        let chip = bus.attach_at(sheet.name, sheet.address)?;
        chip.scramble(1);
        let mut replay = Self {
            bus,
            scenes: Vec::new(),
            chip,
            scene_count: sheet.scenes().len(),
        };
        for event in events {
            replay
                .apply(event)
                .with_context(|| format!("the bus refuses {event:?}"))?;
        }
        Ok(replay)
    }

    fn apply(&mut self, event: &Event) -> Result<()> {
        match *event {
            Event::Write { address, ref bytes } => self.bus.write(address, bytes)?,
            Event::Read {
                address,
                register,
                length,
            } => {
                let mut answer = vec![0; length];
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
            Event::Found(..) => {}
        }
        Ok(())
    }
}
