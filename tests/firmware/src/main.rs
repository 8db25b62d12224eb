//! One program for the host, a Cortex-M0 and an ATmega328P. It makes driver calls, and logs every
//! bus message, wait and result:
//!
//! ```text
//! run simulated is31fl3731 Display
//! to 77
//! write FD0B
//! wait 00002710
//! show dark
//! ```
//!
//! The host plays its log to the simulator and checks what the chips show. `.ci/firmware` then
//! requires the same log from the processors, so what holds for the host's holds for theirs.
#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

#[cfg(not(target_os = "none"))]
mod check;
mod executor;
mod log;
#[cfg_attr(target_arch = "avr", path = "platform/avr.rs")]
#[cfg_attr(
    all(target_arch = "arm", target_os = "none"),
    path = "platform/cortex_m.rs"
)]
#[cfg_attr(not(target_os = "none"), path = "platform/host.rs")]
mod platform;
mod scenarios;
mod wire;

/// Prints the log, and saves the simulator's answers to reads in the file that the argument names.
#[cfg(not(target_os = "none"))]
fn main() -> anyhow::Result<()> {
    use anyhow::Context;

    let answers_file = std::env::args_os()
        .nth(1)
        .context("usage: firmware ANSWERS_FILE")?;
    scenarios::run_all();
    std::fs::write(answers_file, platform::ANSWERS.take())?;
    check::all_chips(&platform::LOG.take())
}
