//! Each channel of a pixel has at most one LED, and an LED is in one pixel unless it is shared.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt;

use super::BoardChecker;
use crate::check::wording::{count, pins};
use crate::model::{Board, Color, Place, Wire};
use crate::span::Span;

/// Up to this many entries that reuse an LED get an error each. More than that most likely have one
/// cause, and get one error.
const SEPARATE_REUSES: usize = 3;

/// A pixel's position. `y` comes first, so that pixels sort row by row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pixel {
    pub y: u16,
    pub x: u16,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Channel {
    Mono,
    Red,
    Green,
    Blue,
}

impl Channel {
    pub const RGB: [Self; 3] = [Self::Red, Self::Green, Self::Blue];

    pub fn name(self) -> &'static str {
        match self {
            Self::Mono => "mono",
            Self::Red => "red",
            Self::Green => "green",
            Self::Blue => "blue",
        }
    }
}

/// One channel of one pixel, which takes one LED.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Subpixel(Pixel, Channel);

impl fmt::Display for Pixel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "pixel ({}, {})", self.x, self.y)
    }
}

impl fmt::Display for Subpixel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(pixel, Channel::Mono) => pixel.fmt(f),
            Self(pixel, channel) => write!(f, "{} of {pixel}", channel.name()),
        }
    }
}

/// The text that wires an LED to a pixel.
#[derive(Clone, Copy)]
pub struct Usage {
    pub span: Span,
    /// Whether that text says that the LED may be in other pixels too.
    pub is_shared: bool,
}

/// The connections so far, from either end, each with the text that made it.
#[derive(Default)]
pub struct Pixels {
    wires: BTreeMap<Subpixel, (Wire, Span)>,
    /// The use of each LED that a further use would clash with: the one that does not say `shared`,
    /// or else the first.
    subpixels: HashMap<Wire, (Subpixel, Usage)>,
    places: BTreeMap<Pixel, Place>,
    /// The LEDs that were refused a second pixel, which are reported together at the end.
    reuses: Vec<(Wire, Subpixel, Span)>,
}

impl Pixels {
    /// Adds to what is known of a pixel. Several groups may each wire a channel of it.
    pub fn describe(&mut self, pixel: Pixel, place: &Place) {
        if *place == Place::default() {
            return;
        }
        let known = self.places.entry(pixel).or_default();
        known.position = known.position.or(place.position);
        known.kinds.extend(&place.kinds);
        let mut seen: HashSet<_> = known.keys.iter().copied().collect();
        known
            .keys
            .extend(place.keys.iter().filter(|&&key| seen.insert(key)));
    }

    pub fn position(&self, pixel: Pixel) -> Option<[i16; 2]> {
        self.places.get(&pixel)?.position
    }

    /// Sets the board's `pixels`, `lacking` and `places`.
    pub fn fill_in(self, board: &mut Board) {
        let width = usize::from(board.width);
        let number = |Pixel { x, y }| usize::from(y) * width + usize::from(x);
        board.pixels = vec![Vec::new(); width * usize::from(board.height)];
        for (&Subpixel(pixel, _), &(wire, _)) in &self.wires {
            board.pixels[number(pixel)].push(wire);
            if board.color == Color::Rgb {
                let lacking = (0..3).filter(|&channel| !self.has(pixel, Channel::RGB[channel]));
                board
                    .lacking
                    .extend(lacking.map(|channel| (number(pixel), channel)));
            }
        }
        for (pixel, place) in self.places {
            board.places.insert(number(pixel), place);
        }
    }

    /// Each wired pixel, once for each of its LEDs, with the span of the text that wired that LED.
    pub fn wired(&self) -> impl Iterator<Item = (Pixel, Span)> {
        self.wires
            .iter()
            .map(|(&Subpixel(pixel, _), &(_, span))| (pixel, span))
    }

    pub fn has(&self, pixel: Pixel, channel: Channel) -> bool {
        self.wires.contains_key(&Subpixel(pixel, channel))
    }
}

impl BoardChecker<'_> {
    pub(super) fn connect(
        &mut self,
        pixel: Pixel,
        channel: Channel,
        wire: Wire,
        usage: Usage,
    ) -> Option<()> {
        let subpixel = Subpixel(pixel, channel);
        let span = usage.span;
        if let Some(&(first, first_span)) = self.pixels.wires.get(&subpixel) {
            let title = format!("{subpixel} is wired twice");
            let [first, second] = [first, wire].map(|wire| format!("to {}", self.led_name(wire)));
            let help = "each has one LED; check `x`, `y` and `channels`";
            return self.clash(title, (first_span, first), (span, second), help);
        }
        match self.pixels.subpixels.get(&wire) {
            Some(_) if usage.is_shared => {}
            Some((_, first)) if !first.is_shared => {
                self.pixels.reuses.push((wire, subpixel, span));
                return None;
            }
            _ => {
                self.pixels.subpixels.insert(wire, (subpixel, usage));
            }
        }
        self.pixels.wires.insert(subpixel, (wire, span));
        Some(())
    }

    pub(super) fn report_reuses(&self) {
        let reuses = &self.pixels.reuses;
        let are_separate = reuses.len() <= SEPARATE_REUSES;
        let shown = if are_separate { reuses.len() } else { 1 };
        for &(wire, subpixel, span) in &reuses[..shown] {
            let (first, first_use) = self.pixels.subpixels[&wire];
            let mut title = format!("{} is used twice", self.led_name(wire));
            let help = if are_separate {
                "check the lines against the schematic; if it is meant, add `shared = true`"
            } else {
                let others = count(reuses.len() - 1, "other place");
                title += &format!(", and so are LEDs in {others}");
                "if each is meant to be in several pixels, add `shared = true`; if they are on another \
                 chip, give it a part, with a `bus` of its own if it has the same address; the other \
                 half of a keyboard with two processors needs a board file of its own"
            };
            let [first, second] = [first, subpixel].map(|subpixel| format!("as {subpixel}"));
            self.clash(title, (first_use.span, first), (span, second), help);
        }
    }

    /// Reports two connections that exclude each other, each given by its span and its label.
    fn clash(
        &self,
        title: String,
        (first_span, first): (Span, String),
        (second_span, second): (Span, String),
        help: &str,
    ) -> Option<()> {
        let draft = self.report.error(second_span, title).help(help);
        if first_span == second_span {
            draft.label(format!("{first} and {second}")).fail()
        } else {
            draft.label(second).also(first_span, first).fail()
        }
    }

    /// An LED as errors name it, with its part if the board has several.
    fn led_name(&self, Wire { part, led }: Wire) -> String {
        match &self.parts.list[..] {
            [_] => pins(led),
            parts => format!("{} of `{}`", pins(led), parts[part].part.about.name),
        }
    }
}
