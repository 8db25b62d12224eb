//! Runs a program under QEMU one instruction at a time, and reads the registers after each.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

use crate::firmware::Firmware;

/// Far more than any program needs, so that one which hangs is stopped.
const MOST_INSTRUCTIONS: u64 = 20_000_000;

/// What a program told through `programs::traced::mark`.
#[derive(Default)]
pub struct Trace {
    pub sizes: Vec<u32>,
    pub stretches: Vec<Stretch>,
}

/// From a start mark to a stop mark.
pub struct Stretch {
    pub instructions: u64,
    pub peak_stack: u32,
}

pub fn record(firmware: &Firmware, program: &str) -> Result<Trace> {
    let symbols = firmware.symbols(program)?;
    let (_, mark) = symbols.iter().find(|(name, _)| name == "mark").context("the program has no marks")?;
    let mut qemu = Command::new("qemu-system-arm")
        .args(["-M", "microbit", "-display", "none", "-serial", "none", "-monitor", "none"])
        .args(["-semihosting-config", "enable=on,target=native", "-d", "cpu,nochain"])
        .args(single_step()?)
        .arg("-kernel")
        .arg(firmware.path(program))
        .stderr(Stdio::piped())
        .spawn()?;
    // The lowest bit of a Thumb function's address is not part of it.
    let trace = read(BufReader::new(qemu.stderr.take().context("no log")?), *mark as u32 & !1);
    if trace.is_err() {
        qemu.kill()?;
    }
    ensure!(qemu.wait()?.success() || trace.is_err(), "{program} failed under QEMU");
    trace
}

/// QEMU 8.1 renamed the option.
fn single_step() -> Result<&'static [&'static str]> {
    let help = Command::new("qemu-system-arm").arg("-help").output().context("cannot run qemu-system-arm")?;
    let renamed = String::from_utf8_lossy(&help.stdout).contains("one-insn-per-tb");
    Ok(if renamed { &["-accel", "tcg,one-insn-per-tb=on"] } else { &["-singlestep"] })
}

fn read(mut log: impl BufRead, mark: u32) -> Result<Trace> {
    let mut trace = Trace::default();
    let (mut line, mut arguments) = (String::new(), (0, 0));
    let (mut executed, mut started_at, mut top, mut bottom) = (0, 0, 0, 0);
    while log.read_line(&mut line)? != 0 {
        // A line has four registers, as in `R12=00000000 R13=20003ff0 R14=000000e1 R15=000001a4`.
        let register = |column: usize| u32::from_str_radix(&line[13 * column + 4..][..8], 16);
        if line.starts_with("R00=") {
            arguments = (register(0)?, register(1)?);
        } else if line.starts_with("R12=") {
            let (stack, counter) = (register(1)?, register(3)?);
            executed += 1;
            ensure!(executed < MOST_INSTRUCTIONS, "the program does not end");
            bottom = stack.min(bottom);
            match arguments {
                _ if counter != mark => {}
                (0, _) => (started_at, top, bottom) = (executed, stack, stack),
                (1, 0) => trace.stretches.push(Stretch { instructions: executed - started_at, peak_stack: top - bottom }),
                (1, failures) => bail!("{failures} flushes failed"),
                (_, size) => trace.sizes.push(size),
            }
        }
        line.clear();
    }
    Ok(trace)
}
