//! The frames that every keyboard shows, and the settings that it shows them with.

use is31fl::{Gamma, Microamps, Ohms};

pub const FRAMES: u8 = 4;
/// The budget of one step, which is 720 µs of bus at 400 kHz.
pub const STEP_BYTES: usize = 32;
pub const RESISTOR: Ohms = Ohms::new::<20_000>();

/// The stages that a keyboard switches on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    Plain,
    Gamma,
    /// Gamma and a power cap.
    Capped,
}

impl Look {
    pub const ALL: [Self; 3] = [Self::Plain, Self::Gamma, Self::Capped];

    pub fn gamma(self) -> Option<Gamma> {
        (self != Self::Plain).then_some(Gamma::STEPS_256)
    }

    /// The power cap, which is about 60% of what a frame would draw on a board of `keys` keys.
    pub fn cap(self, keys: usize) -> Option<Microamps> {
        (self == Self::Capped).then_some(Microamps(940 * keys as u32))
    }
}

/// Draws slanted ramps that move. From frame to frame, three LEDs in five rise and the others fall.
#[inline(always)]
pub fn draw(
    (width, height): (usize, usize),
    frame: u8,
    mut set_pixel: impl FnMut(usize, usize, [u8; 3]),
) {
    for y in 0..height {
        for x in 0..width {
            let red = (16 * x + 32 * y + 101 * usize::from(frame)) as u8;
            set_pixel(x, y, [red, red.wrapping_add(85), red.wrapping_add(170)]);
        }
    }
}
