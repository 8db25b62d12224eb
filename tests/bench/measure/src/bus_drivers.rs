//! The drivers whose bus bytes are compared: ours and a peer's, for each of four chips.

use is31fl::{Led, LedDisplay};

use crate::floor::Memory;
use crate::recording_bus::{NoDelay, RecordingBus};

/// A driver that has been started. It draws the changed LEDs of one frame, and updates the chip.
pub type Player = Box<dyn FnMut(&[(usize, u8)])>;

/// Starts a driver on a bus.
pub type Start = fn(RecordingBus) -> Player;

pub struct Comparison {
    pub chip: &'static str,
    pub memory: Memory,
    pub ours: Start,
    /// The name of the peer's crate.
    pub peer: &'static str,
    pub theirs: Start,
}

/// Starts one of our displays. `draw` sets an LED, given by its rank in address order.
fn ours<D: LedDisplay<BusError: std::fmt::Debug> + 'static>(
    mut display: D,
    draw: fn(&mut D, usize, u8),
) -> Player {
    display.init(&mut NoDelay).unwrap();
    Box::new(move |changes| {
        for &(led, level) in changes {
            draw(&mut display, led, level);
        }
        display.flush().unwrap();
    })
}

/// Makes a player of a peer that takes whole frames.
fn with_frame<const LEDS: usize>(mut update: impl FnMut(&[u8; LEDS]) + 'static) -> Player {
    let mut frame = [0; LEDS];
    Box::new(move |changes| {
        for &(led, level) in changes {
            frame[led] = level;
        }
        update(&frame);
    })
}

/// The defaults: one page, a register for each LED, messages of any length and no latch.
const ONE_PAGE: Memory = Memory {
    leds: 0,
    place: |led| (0, led),
    page_change: 0,
    longest: usize::MAX,
    latch: 0,
};

/// The 3728's LEDs are on or off, so each change toggles one.
pub fn is31fl3728() -> Comparison {
    use is31fl::is31fl3728::{Address, Display};
    use is31fl3728_rs::{IS31FL3728, MatrixDimensions};
    Comparison {
        chip: "3728",
        memory: Memory {
            leds: 64,
            place: |led| (0, led / 8),
            longest: 1,
            latch: 3,
            ..ONE_PAGE
        },
        ours: |bus| {
            ours(Display::new(bus, Address::Gnd), |display, led, level| {
                display.set_pixel(led / 8, led % 8, level << 7)
            })
        },
        peer: "is31fl3728-rs",
        theirs: |bus| {
            let mut chip = IS31FL3728::new(bus, 0x60, MatrixDimensions::M8x8, false).unwrap();
            with_frame::<64>(move |frame| {
                let column = |leds: &[u8]| {
                    leds.iter()
                        .rev()
                        .fold(0, |bits, level| bits << 1 | level & 1)
                };
                chip.draw(&frame.chunks(8).map(column).collect::<Vec<_>>())
                    .unwrap();
            })
        },
    }
}

pub fn is31fl3731() -> Comparison {
    use is31fl::is31fl3731::{Address, Display};
    Comparison {
        chip: "3731",
        memory: Memory {
            leds: 144,
            ..ONE_PAGE
        },
        ours: |bus| {
            ours(Display::new(bus, Address::Gnd), |display, led, level| {
                display.set_pixel(led % 16, led / 16, level)
            })
        },
        peer: "is31fl3731",
        theirs: |bus| {
            let mut chip = is31fl3731::devices::Matrix::configure(bus);
            Box::new(move |changes| {
                for &(led, level) in changes {
                    chip.pixel(led as u8 % 16, led as u8 / 16, level).unwrap();
                }
            })
        },
    }
}

pub fn is31fl3733() -> Comparison {
    use is31fl::is31fl3733::{Address, Display};
    Comparison {
        chip: "3733",
        memory: Memory {
            leds: 192,
            ..ONE_PAGE
        },
        ours: |bus| {
            ours(Display::new(bus, Address::GndGnd), |display, led, level| {
                display.set_pixel(led % 16, led / 16, level)
            })
        },
        peer: "is31fl3733",
        theirs: |bus| {
            let mut chip = is31fl3733::IS31FL3733::new_blocking(bus, 0x50);
            chip.write_brightness(0, &[0; 192]).unwrap();
            with_frame(move |frame| chip.update_brightness(frame).unwrap())
        },
    }
}

pub fn our_3741(bus: RecordingBus, max_write: Option<usize>) -> Player {
    use is31fl::is31fl3741::{Address, Display};
    /// Nine rows of CS1 to CS30 come first, then nine of CS31 to CS39.
    fn led_at(led: usize) -> Led {
        let (row, column) = if led < 270 {
            (led / 30, led % 30)
        } else {
            ((led - 270) / 9, 30 + (led - 270) % 9)
        };
        Led::new(row as u8 + 1, column as u8 + 1)
    }
    let mut display = Display::new(bus, Address::Gnd);
    if let Some(bytes) = max_write {
        display.set_max_write(bytes);
    }
    ours(display, |display, led, level| {
        display.set_led(led_at(led), level)
    })
}

pub fn is31fl3741() -> Comparison {
    Comparison {
        chip: "3741",
        memory: Memory {
            leds: 351,
            place: |led| ((led / 180) as u8, led % 180),
            page_change: 6,
            ..ONE_PAGE
        },
        ours: |bus| our_3741(bus, None),
        peer: "is31fl3741",
        theirs: |i2c| {
            let mut chip = is31fl3741::IS31FL3741 {
                i2c,
                address: 0x30,
                width: 39,
                height: 9,
                calc_pixel: |_, _| (0, 0),
            };
            with_frame::<351>(move |frame| chip.fill_matrix(frame).unwrap())
        },
    }
}
