//! Bus bytes per frame: ours, the floor and each peer's.

use anyhow::Result;
use is31fl::{Led, LedDisplay};

use crate::floor::Memory;
use crate::meter::{Meter, NoDelay};
use crate::table::{Row, Target};
use crate::workload::{FRAMES, frames};

/// Draws the changed LEDs of one frame, and updates the chip.
type Player = Box<dyn FnMut(&[(usize, u8)])>;

struct Contest {
    chip: &'static str,
    memory: Memory,
    ours: fn(Meter) -> Player,
    peer: &'static str,
    theirs: fn(Meter) -> Player,
}

pub fn rows() -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    for contest in [is31fl3728(), is31fl3731(), is31fl3733(), is31fl3741()] {
        for percent in [1, 5, 25, 50, 100] {
            let frames = frames(contest.memory.leds, percent);
            let mean = |bytes: usize| bytes as f64 / FRAMES as f64;
            let spent = |start: fn(Meter) -> Player| {
                let meter = Meter::default();
                let mut play = start(meter.clone());
                meter.take();
                frames.iter().for_each(|changes| play(changes));
                mean(meter.take().len())
            };
            let floor = contest.memory.floor(
                frames
                    .iter()
                    .map(|changes| changes.iter().map(|change| change.0).collect()),
            );
            let what = format!("Bus bytes per frame: {}, p = {percent}", contest.chip);
            let ours = Row::new(what, spent(contest.ours));
            rows.push(
                ours.clone()
                    .against("the floor", mean(floor), Target::Equal),
            );
            rows.push(
                Row {
                    what: String::new(),
                    ..ours
                }
                .against(contest.peer, spent(contest.theirs), Target::None),
            );
        }
    }
    Ok(rows)
}

fn ours<D: LedDisplay<BusError: std::fmt::Debug> + 'static>(
    mut display: D,
    draw: fn(&mut D, usize, u8),
) -> Player {
    display.init(&mut NoDelay).unwrap();
    Box::new(move |changes| {
        changes
            .iter()
            .for_each(|&(led, level)| draw(&mut display, led, level));
        display.flush().unwrap();
    })
}

/// For a peer that takes whole frames.
fn with_frame<const LEDS: usize>(mut update: impl FnMut(&[u8; LEDS]) + 'static) -> Player {
    let mut frame = [0; LEDS];
    Box::new(move |changes| {
        changes.iter().for_each(|&(led, level)| frame[led] = level);
        update(&frame);
    })
}

const ONE_PAGE: Memory = Memory {
    leds: 0,
    place: |led| (0, led),
    page_change: 0,
    auto_increment: true,
    latch: 0,
};

/// Its LEDs are on or off, so each change toggles one.
fn is31fl3728() -> Contest {
    use is31fl::is31fl3728::{Address, Display};
    use is31fl3728_rs::{IS31FL3728, MatrixDimensions};
    Contest {
        chip: "3728",
        memory: Memory {
            leds: 64,
            place: |led| (0, led / 8),
            auto_increment: false,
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

fn is31fl3731() -> Contest {
    use is31fl::is31fl3731::{Address, Display};
    Contest {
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

fn is31fl3733() -> Contest {
    use is31fl::is31fl3733::{Address, Display};
    Contest {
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

fn is31fl3741() -> Contest {
    use is31fl::is31fl3741::{Address, Display};
    /// Nine rows of CS1 to CS30 come first, then nine of CS31 to CS39.
    fn lines(led: usize) -> Led {
        let (row, column) = if led < 270 {
            (led / 30, led % 30)
        } else {
            ((led - 270) / 9, 30 + (led - 270) % 9)
        };
        Led::new(row as u8 + 1, column as u8 + 1)
    }
    Contest {
        chip: "3741",
        memory: Memory {
            leds: 351,
            place: |led| ((led / 180) as u8, led % 180),
            page_change: 6,
            ..ONE_PAGE
        },
        ours: |bus| {
            ours(Display::new(bus, Address::Gnd), |display, led, level| {
                display.set_led(lines(led), level)
            })
        },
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
