//! The driver calls. Each scenario starts its part of the log with a line that begins with `run`.

pub mod portable;
#[cfg(not(target_arch = "avr"))]
mod simulated;
#[cfg(not(target_arch = "avr"))]
mod simulated_wire;

/// Runs every scenario, for which an AVR has no room.
#[cfg(not(target_arch = "avr"))]
pub fn run_all() {
    for run in portable::ALL {
        run();
    }
    simulated::run_all();
}
