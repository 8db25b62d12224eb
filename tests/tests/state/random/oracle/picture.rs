//! What was drawn, and the values that it should become.

use is31fl::{ColorOrder, Rotation};
use is31fl_codegen::model::Packing;

use crate::random::calls::{Curve, Draw, Rgb, noise};
use crate::random::subject::{Wiring, position};

pub struct Drawing {
    wiring: &'static Wiring,
    /// Each LED's level out of 65,535: by part, then by position among that part's LEDs.
    drawn: Vec<Vec<u16>>,
    rotation: Rotation,
    mirrored: bool,
    /// The colour of each wire.
    pub colors: [usize; 3],
    pub curve: Option<Curve>,
    pub brightness: u8,
}

impl Drawing {
    pub fn new(wiring: &'static Wiring) -> Self {
        Self {
            wiring,
            drawn: wiring
                .parts
                .iter()
                .map(|part| vec![0; part.leds().len()])
                .collect(),
            rotation: Rotation::Deg0,
            mirrored: false,
            colors: [0, 1, 2],
            curve: None,
            brightness: 255,
        }
    }

    pub fn size(&self) -> (usize, usize) {
        let Wiring { width, height, .. } = *self.wiring;
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (width, height),
            Rotation::Deg90 | Rotation::Deg270 => (height, width),
        }
    }

    pub fn draw(&mut self, draw: Draw) {
        let (width, height) = self.size();
        match draw {
            Draw::Pixel(x, y, rgb) => self.paint(|at| (at == (x, y)).then_some(rgb)),
            Draw::Pixel16(x, y, levels) => self.paint_16(|at| (at == (x, y)).then_some(levels)),
            Draw::Led(part, led, value) => self.draw(Draw::Led16(part, led, widen(value))),
            Draw::Led16(part, led, value) => {
                let leds = self.wiring.parts[part].leds();
                if let Some(at) = position(leds, led).filter(|&at| leds[at].wire.is_some()) {
                    self.set(part, at, value);
                }
            }
            Draw::Fill(rgb) => self.paint(|_| Some(rgb)),
            Draw::Clear => self.paint(|_| Some([0; 3])),
            Draw::Frame(seed) => {
                let pixels = noise(seed, width * height);
                self.paint(|(x, y)| Some(pixels[y * width + x]));
            }
            Draw::TestPattern => {
                let is_rgb = self.wiring.pixels.iter().any(|wires| wires.len() == 3);
                self.paint(|at| match at {
                    (x @ 0..3, 0) => {
                        Some([0, 1, 2].map(|channel| if channel == x || !is_rgb { 255 } else { 0 }))
                    }
                    _ if at == (0, 1) || at == (width - 1, height - 1) => Some([255; 3]),
                    _ => Some([0; 3]),
                });
            }
            Draw::Rectangle(corner, size, rgb) => {
                let within = |at: usize, first: i32, len: u32| {
                    (0..len.into()).contains(&(at as i64 - i64::from(first)))
                };
                self.paint(|(x, y)| {
                    (within(x, corner.0, size.0) && within(y, corner.1, size.1)).then_some(rgb)
                });
            }
            Draw::Rotation(rotation) => self.rotation = rotation,
            Draw::Mirrored(mirrored) => self.mirrored = mirrored,
            Draw::ColorOrder(order) => self.colors = colors(order),
        }
    }

    pub fn pixel(&self, x: usize, y: usize) -> Option<Rgb> {
        let wires = self.wires(x, y);
        let mut rgb = [0; 3];
        for (&(part, at), color) in wires.iter().zip(self.colors) {
            rgb[color] = self.drawn[part][at].to_be_bytes()[0];
        }
        (!wires.is_empty()).then_some(rgb)
    }

    /// The levels to send to one chip, whose dimmable LEDs have `width` bits. An on/off LED has 0
    /// or 255.
    pub fn levels(&self, part: usize, width: u8) -> Vec<f64> {
        let table = self.curve.map(|curve| curve.gamma().steps());
        let level = |drawn: u16, bits: u8| {
            let [high, _] = drawn.to_be_bytes();
            let corrected = match bits {
                _ if drawn == 0 || self.brightness == 0 => return 0.0,
                1 => return 255.0,
                8 => table
                    .map_or(high, |steps| steps[usize::from(high) * steps.len() / 256])
                    .into(),
                _ => deep_code(drawn, self.curve, width) / f64::from(1 << (width - 8)),
            };
            corrected * (f64::from(self.brightness) + 1.0) / 256.0
        };
        let leds = self.wiring.parts[part].leds().iter().zip(&self.drawn[part]);
        leds.map(|(slot, &drawn)| level(drawn, slot.cell.bits))
            .collect()
    }

    fn paint(&mut self, color_at: impl Fn((usize, usize)) -> Option<Rgb>) {
        self.paint_16(|at| Some(color_at(at)?.map(widen)));
    }

    fn paint_16(&mut self, color_at: impl Fn((usize, usize)) -> Option<[u16; 3]>) {
        let (width, height) = self.size();
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let Some(rgb) = color_at((x, y)) else {
                continue;
            };
            for (&(part, at), color) in self.wires(x, y).iter().zip(self.colors) {
                self.set(part, at, rgb[color]);
            }
        }
    }

    fn set(&mut self, part: usize, at: usize, value: u16) {
        let cell = self.wiring.parts[part].leds()[at].cell;
        self.drawn[part][at] = match (cell.bits, cell.packing) {
            (1, _) => value / 0x8000 * 0xFFFF,
            (8, _) => value / 256 * 257,
            (_, Packing::Pairs) => value / 16 * 16 + value / 256 % 16,
            _ => value,
        };
    }

    fn wires(&self, x: usize, y: usize) -> &'static [(usize, usize)] {
        let Wiring {
            width,
            height,
            pixels,
            ..
        } = self.wiring;
        let x = if self.mirrored {
            self.size().0 - 1 - x
        } else {
            x
        };
        let (column, row) = match self.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (width - 1 - y, x),
            Rotation::Deg180 => (width - 1 - x, height - 1 - y),
            Rotation::Deg270 => (y, height - 1 - x),
        };
        &pixels[row * width + column]
    }
}

fn widen(level: u8) -> u16 {
    u16::from_be_bytes([level; 2])
}

/// The code of a deep LED for a level that is not zero.
fn deep_code(drawn: u16, curve: Option<Curve>, width: u8) -> f64 {
    let share = f64::from(drawn) / 65535.0;
    let step = f64::from(1 << (16 - width));
    match curve {
        None => (f64::from(drawn) / step).floor(),
        Some(Curve::Steps256) => (65535.0 * share.powf(2.2) / step).floor().max(1.0),
        Some(curve) => {
            let points = curve.gamma().steps();
            let place = share * (points.len() - 1) as f64;
            let [left, right] =
                [place.floor(), place.ceil()].map(|index| f64::from(points[index as usize]));
            (257.0 * (left + (right - left) * place.fract()) / step).floor()
        }
    }
}

/// The colour of each wire, which the order's name spells.
fn colors(order: ColorOrder) -> [usize; 3] {
    let name = format!("{order:?}").to_lowercase().into_bytes();
    [0, 1, 2].map(|wire| "rgb".find(char::from(name[wire])).unwrap())
}
