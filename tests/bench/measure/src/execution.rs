//! RAM, stack and instructions, from running the workloads under QEMU.

use std::collections::BTreeMap;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::firmware::Firmware;
use crate::table::{Row, Target};
use crate::workload::FRAMES;

const PERCENTS: [u32; 3] = [1, 25, 100];

/// With `-icount shift=10` each instruction takes 1024 ns, and the timer runs at 16 MHz.
const TICKS_PER_INSTRUCTION: f64 = 16.384;

/// The values that a program printed under each name, in order.
struct Notes(BTreeMap<String, Vec<f64>>);

impl Notes {
    fn of(firmware: &Firmware, program: &str) -> Result<Self> {
        let output = Command::new("timeout")
            .args([
                "120",
                "qemu-system-arm",
                "-M",
                "microbit",
                "-icount",
                "shift=10",
            ])
            .args(["-display", "none", "-serial", "none", "-monitor", "none"])
            .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
            .arg(firmware.path(program))
            .output()?;
        ensure!(
            output.status.success(),
            "{program} failed under QEMU: {}",
            String::from_utf8_lossy(&output.stderr)
        );

        let mut notes = Self(BTreeMap::new());
        for line in str::from_utf8(&output.stdout)?.lines() {
            let (name, value) = line
                .split_once(' ')
                .with_context(|| format!("{program} printed `{line}`"))?;
            notes.0.entry(name.into()).or_default().push(value.parse()?);
        }
        let counted = notes.get("ticks_for_500", 0)? / TICKS_PER_INSTRUCTION;
        ensure!(
            (500.0..510.0).contains(&counted),
            "the timer counts 500 instructions as {counted}"
        );
        for index in 0..PERCENTS.len() {
            ensure!(
                notes.get("failures", index)? == 0.0,
                "a flush failed in {program}"
            );
        }
        Ok(notes)
    }

    fn get(&self, name: &str, index: usize) -> Result<f64> {
        let value = self.0.get(name).and_then(|values| values.get(index));
        value
            .copied()
            .with_context(|| format!("a program did not print `{name}`"))
    }

    fn peak_stack(&self) -> Result<f64> {
        (0..PERCENTS.len()).try_fold(0.0, |peak, index| Ok(self.get("stack", index)?.max(peak)))
    }
}

pub fn rows(firmware: &Firmware) -> Result<Vec<Row>> {
    let (ours, peer) = (
        Notes::of(firmware, "workload_ours")?,
        Notes::of(firmware, "workload_peer")?,
    );
    let row = |what: &str, target, figure: &dyn Fn(&Notes) -> Result<f64>| {
        Ok(Row::new(what, figure(&ours)?).against("is31fl3733", figure(&peer)?, target))
    };
    let ram = [
        row(
            "RAM: `Display` and peak stack",
            Target::Ratio(0.85),
            &|notes| Ok(notes.get("driver", 0)? + notes.peak_stack()?),
        ),
        row("RAM: `Display` alone", Target::None, &|notes| {
            notes.get("driver", 0)
        }),
        row("RAM: future of `init`", Target::None, &|notes| {
            notes.get("init_future", 0)
        }),
        row("RAM: future of `flush`", Target::None, &|notes| {
            notes.get("flush_future", 0)
        }),
    ];
    let instructions = PERCENTS.iter().enumerate().map(|(index, percent)| {
        row(
            &format!("Instructions per frame, p = {percent}"),
            Target::Ratio(1.0),
            &|notes| {
                Ok((notes.get("ticks", index)? / TICKS_PER_INSTRUCTION / FRAMES as f64).round())
            },
        )
    });
    ram.into_iter().chain(instructions).collect()
}
