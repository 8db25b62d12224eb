//! A display for unit tests: two chips with two frames of two LEDs, at 1 µA for each step.

use super::{State, States};
use crate::spec::*;
use crate::{Led, protocol};

pub enum Pair {}

pub const SCRIPT: &Script = &Script {
    steps: &[
        step(Due::SETTINGS, Action::Copy, at(0, 0x01), 1, 0, 1),
        step(Due::PICTURE, Action::Picture, at(0, 0x10), 2, 0, 0),
    ],
    startup: &[0],
    spreads: &[],
    needs: &[],
    gated: 0..0,
};

const CURRENT: &CurrentSpec = &CurrentSpec {
    source: 256,
    has_resistor: false,
    peak: &[],
    duty: &[],
    full_scale: 256,
    quiescent_ua: 0,
    leds: 2,
};

const fn part(first: u16) -> Part {
    Part {
        chip: &ChipSpec {
            paging: Paging::None,
            auto_increment: true,
            increment_flag: 0,
            sdb_ignores_bus: false,
        },
        script: SCRIPT,
        frame: first..first + 2,
    }
}

impl Layout for Pair {
    type Protocol = protocol::I2c;
    type Pixel = u8;
    type Frame = [u8; 5];
    type Led = Led;
    type Copies = [u8; 1];
    type Each<T: Zero> = [T; 2];
    type IfDeep<T: Zero> = [T; 0];

    const WIDTH: usize = 0;
    const HEIGHT: usize = 0;
    const WIRING: Wiring = panic!("no test draws pixels");
    const PARTS: &'static [Part] = &[part(1), part(3)];
    const ACTIONS: u16 = Action::Copy.bit() | Action::Picture.bit();
    const LATCHES: bool = false;
    const RESTARTED: &'static [&'static [Restarted]] = &[];
    const REFRESH_SKIPS: &'static [&'static [RefreshSkip]] = &[];
    const LEDS: &'static [Leds] = &[];
    const CURRENTS: &'static [&'static CurrentSpec] = &[CURRENT; 2];
}

/// Chips that hold what the driver thinks they do, and are due `due`.
pub fn states(due: Due) -> States<Pair> {
    let mut state = State::<[u8; 1]>::ZERO;
    state.port.due = due;
    [state; 2]
}
