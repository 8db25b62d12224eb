//! The checks that need nobody to look at the LEDs. Each compares reads of the chip with the same
//! reads of its simulator.

use is31fl_codegen::emit::escape;
use is31fl_codegen::model::{Chip, Effect, Location, RegisterId, Role};
use is31fl_sim::machine::Slot;

use super::comparison::{Comparison, ReadableByte, readable_bytes};
use super::driver::Driver;
use super::find::own_addresses;
use super::link::LinkError;
use super::report::Report;

/// The length of the read that shows whether the address advances.
const BURST_READ_LENGTH: usize = 4;

/// The checks of one chip.
pub struct Checks<'a> {
    pub chip: &'a Chip,
    pub driver: &'a mut Driver,
    pub report: &'a mut Report,
    /// The text that begins each finding, to tell the chips of a board apart.
    pub prefix: String,
}

impl Checks<'_> {
    /// Says whether the chip may be the one described. The only writes are those that select a
    /// page.
    pub fn identity(&mut self) -> Result<bool, LinkError> {
        let chip = self.chip;
        // Behind an address translator, a chip names the address that its pins give it.
        let is_own_address = own_addresses(chip).contains(&self.driver.address);
        let bytes = readable_bytes(&self.driver.simulator, |slot| match slot {
            Slot::Register(byte) if chip[byte.id].effect == Some(Effect::Identity) => {
                is_own_address
            }
            Slot::Register(byte) => chip.constant_id(byte.id).is_some(),
            _ => false,
        });
        if bytes.is_empty() {
            let name = escape(&chip.header.name);
            self.report.skip(format!(
                "Identity: no register of the {name} tells it here."
            ));
        }
        let comparison = Comparison::read(self.driver, &bytes)?;
        self.record("Identity", &comparison);
        Ok(comparison.differences.is_empty())
    }

    /// Resets the chip and reads it. A chip whose start-up has no reset is read as it was found.
    pub fn reset_values(&mut self) -> Result<(), LinkError> {
        let chip = self.chip;
        if chip.init_resets() {
            self.driver.darken()?;
        }
        let bytes = readable_bytes(&self.driver.simulator, |slot| match slot {
            Slot::Register(byte) => !is_identity(chip, byte.id),
            Slot::Leds(byte) => chip[byte.plane].reset.is_some(),
            _ => false,
        });
        let mut comparison = Comparison::read(self.driver, &bytes)?;
        if bytes.is_empty() {
            let name = escape(&chip.header.name);
            self.report.skip(format!(
                "Reset values: the {name} has none that can be read."
            ));
        } else if !chip.init_resets() && !comparison.differences.is_empty() {
            let differences = std::mem::take(&mut comparison.differences).join("; ");
            self.report.skip(format!(
                "{}Reset values, since the start-up has no reset and an earlier program may have set \
                 these. If the chip was just powered up, they differ: {differences}.", self.prefix
            ));
        }
        self.record("Reset values", &comparison);
        Ok(())
    }

    /// Reads the settings and planes of a chip that has been started. The chip may be left shut
    /// down.
    pub fn read_back(&mut self) -> Result<(), LinkError> {
        let chip = self.chip;
        let is_setting =
            |slot: &Slot| matches!(slot, Slot::Register(byte) if is_set_at_start_up(chip, byte.id));
        let settings = readable_bytes(&self.driver.simulator, is_setting);
        let mut comparison = Comparison::read(self.driver, &settings)?;

        self.make_planes_readable()?;
        let planes = readable_bytes(&self.driver.simulator, |slot| matches!(slot, Slot::Leds(_)));
        let plane_comparison = Comparison::read(self.driver, &planes)?;
        comparison.agreeing.extend(plane_comparison.agreeing);
        comparison.differences.extend(plane_comparison.differences);
        self.record("Read-back", &comparison);

        let mut unread = written_by_start_up(chip);
        unread.retain(|name| {
            !settings
                .iter()
                .chain(&planes)
                .any(|byte| byte.name == *name)
        });
        if !unread.is_empty() {
            let names = quoted(&unread);
            self.report
                .skip(format!("Read-back of what cannot be read: {names}."));
        }
        match start_of_burst(chip, planes) {
            Some(first) => self.burst_read(first),
            None => Ok(()),
        }
    }

    /// Changes the settings, such as shutdown, without which a plane reads as garbage.
    fn make_planes_readable(&mut self) -> Result<(), LinkError> {
        let chip = self.chip;
        let planes = chip.planes.iter().filter(|plane| plane.access.writable());
        for need in planes.flat_map(|plane| &plane.read_needs) {
            let id = need.field.register;
            let written = &self.driver.simulator.written;
            if !need.accepts(written.field(need.field)) && chip.is_restored(id) {
                let value =
                    chip[need.field].insert_all(written.register(id, 0), need.assignment().code);
                self.driver
                    .write(chip.register_location(id, 0), &chip[id].to_bytes(value))?;
            }
        }
        Ok(())
    }

    /// Checks that the address advances within a read. Drivers rely on that, and the other checks
    /// read one byte at a time.
    fn burst_read(&mut self, first: Location) -> Result<(), LinkError> {
        let together = match self.driver.read(first, BURST_READ_LENGTH) {
            Err(LinkError::Unsupported) => {
                self.report
                    .skip("A read of several bytes: the adapter has none.");
                return Ok(());
            }
            reading => reading?.actual,
        };
        let mut singly = Vec::new();
        for address in (first.address..=u8::MAX).take(BURST_READ_LENGTH) {
            singly.extend(self.driver.read(Location { address, ..first }, 1)?.actual);
        }
        let prefix = &self.prefix;
        if together != singly {
            self.report.differ(format!(
                "{prefix}A read of several bytes gave `{together:02X?}`, and single reads `{singly:02X?}`."
            ));
        } else if singly.iter().any(|&byte| byte != singly[0]) {
            self.report
                .confirm(format!("{prefix}The address advances within a read."));
        }
        Ok(())
    }

    fn record(&mut self, check: &str, comparison: &Comparison) {
        let prefix = &self.prefix;
        if !comparison.agreeing.is_empty() {
            let names = quoted(&comparison.agreeing);
            self.report.confirm(format!("{prefix}{check}: {names}."));
        }
        for difference in &comparison.differences {
            self.report
                .differ(format!("{prefix}{check}: {difference}."));
        }
    }
}

/// A list of names in Markdown.
fn quoted(names: &[String]) -> String {
    format!("`{}`", names.join("`, `"))
}

fn is_identity(chip: &Chip, id: RegisterId) -> bool {
    chip[id].effect == Some(Effect::Identity) || chip.constant_id(id).is_some()
}

fn is_set_at_start_up(chip: &Chip, id: RegisterId) -> bool {
    chip[id].is_setting() && chip.is_restored(id)
}

/// The names of the registers and planes that the start-up gives a value.
fn written_by_start_up(chip: &Chip) -> Vec<String> {
    let mut names = Vec::new();
    for id in chip.register_ids() {
        if is_set_at_start_up(chip, id) {
            names.push(chip[id].about.name.to_string());
        }
    }
    for id in chip.own_plane_ids() {
        if chip[id].access.writable() {
            names.push(chip[id].about.name.to_string());
        }
    }
    names
}

/// Where the picture has enough consecutive bytes for a burst read, if the chip takes bursts.
fn start_of_burst(chip: &Chip, mut bytes: Vec<ReadableByte>) -> Option<Location> {
    if !chip.auto_increment() {
        return None;
    }
    let picture = chip.plane_with(Role::Brightness)?;
    bytes.retain(|byte| matches!(&byte.slot, Slot::Leds(leds) if leds.plane == picture));
    let run = bytes.windows(BURST_READ_LENGTH).find(|run| {
        let first = run[0].at;
        let last = run[BURST_READ_LENGTH - 1].at;
        first.page == last.page && usize::from(last.address - first.address) == run.len() - 1
    })?;
    Some(run[0].at)
}
