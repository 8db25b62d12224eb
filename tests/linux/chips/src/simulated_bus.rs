//! The guest's I2C bus: the simulated chips, and a control device through which the guest's tests
//! unplug the chips and inspect them.

use std::time::Instant;

use anyhow::{Result, bail};
use embedded_hal::i2c::I2c;
use is31fl_sim::{Bus, Chip};

/// The address of the control device, which no chip has.
const CONTROL: u8 = 0x08;

// The control device's registers, which `guest/lib.sh` names too. Each count stops at 255.
/// Writing 0 unplugs every chip, and 1 gives them power afresh. Both restart the counts.
const POWER: u8 = 0;
/// The number of LEDs that are lit.
const LIT: u8 = 1;
/// The largest number of LEDs that have been lit at once.
const MOST_LIT: u8 = 2;
/// The number of the simulator's warnings.
const WARNINGS: u8 = 3;
/// The number of messages that have carried data to any address but `CONTROL`.
const WRITES: u8 = 4;

pub struct SimulatedBus {
    bus: Bus,
    chips: Vec<Chip>,
    started: Instant,
    /// The control register that a read gives.
    register: u8,
    /// The address of the last message, if that was a write that only chose a register.
    pointed_at: Option<u8>,
    warnings: usize,
    most_lit: usize,
    writes: usize,
}

impl SimulatedBus {
    /// Attaches each built-in chip at its first address.
    pub fn new(names: impl Iterator<Item = String>) -> Result<Self> {
        let bus = Bus::new();
        let chips = names
            .map(|name| bus.attach(name.as_str()))
            .collect::<Result<_, _>>()?;
        Ok(Self {
            bus,
            chips,
            started: Instant::now(),
            register: LIT,
            pointed_at: None,
            warnings: 0,
            most_lit: 0,
            writes: 0,
        })
    }

    pub fn write(&mut self, address: u8, bytes: &[u8]) -> Result<()> {
        if address == CONTROL {
            return self.control(bytes);
        }
        self.follow_real_clock();
        self.writes += usize::from(bytes.len() > 1);
        self.pointed_at = (bytes.len() == 1).then_some(address);
        self.bus.write(address, bytes)?;
        self.count_warnings();
        self.most_lit = self.most_lit.max(self.lit());
        Ok(())
    }

    pub fn read(&mut self, address: u8, buffer: &mut [u8]) -> Result<()> {
        if address != CONTROL {
            self.follow_real_clock();
            self.bus.read(address, buffer)?;
            // A probe reads wherever the chip happens to point, and drops the byte.
            if self.pointed_at.take() != Some(address) {
                self.bus.take_warnings();
            }
            self.count_warnings();
            return Ok(());
        }
        let count = match self.register {
            LIT => self.lit(),
            MOST_LIT => self.most_lit,
            WARNINGS => self.warnings,
            WRITES => self.writes,
            other => bail!("the control device has no register {other}"),
        };
        buffer.fill(count.try_into().unwrap_or(u8::MAX));
        Ok(())
    }

    fn control(&mut self, bytes: &[u8]) -> Result<()> {
        match *bytes {
            [] => {}
            [register] => self.register = register,
            [POWER, power] => {
                self.chips.iter().for_each(Chip::unplug);
                if power != 0 {
                    self.chips.iter().for_each(Chip::plug_in);
                }
                self.pointed_at = None;
                self.warnings = 0;
                self.bus.clear_log();
                self.most_lit = 0;
                self.writes = 0;
            }
            _ => bail!("the control device does not take {bytes:02X?}"),
        }
        Ok(())
    }

    fn count_warnings(&mut self) {
        for warning in self.bus.take_warnings() {
            eprintln!("simulator: {warning}");
            self.warnings += 1;
        }
    }

    fn lit(&self) -> usize {
        self.chips
            .iter()
            .map(|chip| chip.picture().lit().len())
            .sum()
    }

    /// Brings the simulated clock up to the real one, by which the guest waits.
    fn follow_real_clock(&self) {
        self.bus
            .advance(self.started.elapsed().saturating_sub(self.bus.now()));
    }
}
