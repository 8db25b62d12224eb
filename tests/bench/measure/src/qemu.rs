//! Running a program under QEMU, and reading what it prints.

use std::collections::BTreeMap;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::firmware::{BusKind, Firmware};

/// With `-icount shift=7` each instruction takes 128 ns, and the timer runs at 16 MHz.
pub const TICKS_PER_INSTRUCTION: f64 = 2.048;

/// The values that a program printed under each name, in order.
pub struct Notes(BTreeMap<String, Vec<f64>>);

/// Builds the programs for a bus that may fail, and runs each.
pub fn run_all<const N: usize>(programs: [&str; N]) -> Result<[Notes; N]> {
    let firmware = Firmware::build(BusKind::Failing, &programs)?;
    let mut all = programs.map(|_| Notes(BTreeMap::new()));
    for (notes, program) in all.iter_mut().zip(programs) {
        *notes = Notes::of_run(&firmware, program)?;
    }
    Ok(all)
}

impl Notes {
    /// Runs a program, and checks the scale of its timer.
    fn of_run(firmware: &Firmware, program: &str) -> Result<Self> {
        let output = Command::new("timeout")
            .args(["120", "qemu-system-arm", "-M", "microbit"])
            .args(["-global", "nrf51-soc.sram-size=65536", "-icount", "shift=7"])
            .args(["-display", "none", "-serial", "none", "-monitor", "none"])
            .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
            .arg(firmware.path(program))
            .output()?;
        ensure!(
            output.status.success(),
            "{program} failed under QEMU ({}): {}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        );

        let mut notes = Self(BTreeMap::new());
        for line in str::from_utf8(&output.stdout)?.lines() {
            let (name, value) = line
                .split_once(' ')
                .with_context(|| format!("{program} printed `{line}`"))?;
            notes.0.entry(name.into()).or_default().push(value.parse()?);
        }
        let counted = notes.highest("ticks_for_500")? / TICKS_PER_INSTRUCTION;
        ensure!(
            (500.0..510.0).contains(&counted),
            "the timer counts 500 instructions as {counted}"
        );
        Ok(notes)
    }

    /// The value with the number `index` among those printed under `name`.
    pub fn get(&self, name: &str, index: usize) -> Result<f64> {
        let value = self.0.get(name).and_then(|values| values.get(index));
        value
            .copied()
            .with_context(|| format!("a program did not print `{name}`"))
    }

    pub fn highest(&self, name: &str) -> Result<f64> {
        let first = self.get(name, 0)?;
        Ok(self.0[name].iter().copied().fold(first, f64::max))
    }
}
