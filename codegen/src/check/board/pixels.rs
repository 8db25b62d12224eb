//! Each pixel has all of its channels or none, and each LED belongs to at most one of them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;

use super::BoardChecker;
use crate::check::segments::pins;
use crate::model::{Color, Wire};
use crate::report::either;
use crate::text::Span;

/// Ordered row by row.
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

    fn name(self) -> &'static str {
        match self {
            Self::Mono => "mono",
            Self::Red => "red",
            Self::Green => "green",
            Self::Blue => "blue",
        }
    }
}

/// The place for one LED.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Socket(Pixel, Channel);

impl fmt::Display for Pixel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "pixel ({}, {})", self.x, self.y)
    }
}

impl fmt::Display for Socket {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(pixel, Channel::Mono) => pixel.fmt(f),
            Self(pixel, channel) => write!(f, "{} of {pixel}", channel.name()),
        }
    }
}

/// The connections so far, from either end, each with the text that made it.
#[derive(Default)]
pub struct Pixels {
    wires: BTreeMap<Socket, (Wire, Span)>,
    sockets: HashMap<Wire, (Socket, Span)>,
}

impl Pixels {
    pub fn row_by_row(&self, width: u16, height: u16) -> Vec<Vec<Wire>> {
        let width = usize::from(width);
        let mut pixels = vec![Vec::new(); width * usize::from(height)];
        for (Socket(Pixel { x, y }, _), &(wire, _)) in &self.wires {
            pixels[usize::from(*y) * width + usize::from(*x)].push(wire);
        }
        pixels
    }
}

impl BoardChecker<'_> {
    pub(super) fn connect(
        &mut self,
        pixel: Pixel,
        channel: Channel,
        wire: Wire,
        span: Span,
    ) -> Option<()> {
        let socket = Socket(pixel, channel);
        if let Some(&(first, first_span)) = self.pixels.wires.get(&socket) {
            let title = format!("{socket} is wired twice");
            let [first, second] = [first, wire].map(|wire| format!("to {}", self.led_name(wire)));
            let help = "each has one LED; check `x`, `y` and `channels`";
            return self.clash(title, (first_span, first), (span, second), help);
        }
        if let Some(&(first, first_span)) = self.pixels.sockets.get(&wire) {
            let title = format!("{} is used twice", self.led_name(wire));
            let [first, second] = [first, socket].map(|socket| format!("as {socket}"));
            let help = "an LED belongs to one pixel; check the lines against the schematic";
            return self.clash(title, (first_span, first), (span, second), help);
        }
        self.pixels.wires.insert(socket, (wire, span));
        self.pixels.sockets.insert(wire, (socket, span));
        Some(())
    }

    fn clash(
        &self,
        title: String,
        first: (Span, String),
        second: (Span, String),
        help: &str,
    ) -> Option<()> {
        let draft = self.report.error(second.0, title).help(help);
        if first.0 == second.0 {
            draft.label(format!("{} and {}", first.1, second.1)).fail()
        } else {
            draft.label(second.1).also(first.0, first.1).fail()
        }
    }

    /// With its part, where there are several.
    fn led_name(&self, Wire { part, led }: Wire) -> String {
        match &self.parts.list[..] {
            [_] => pins(led),
            parts => format!("{} of `{}`", pins(led), parts[part].part.about.name),
        }
    }

    pub(super) fn check_complete(&self, board: Span) {
        let wires = &self.pixels.wires;
        if wires.is_empty() {
            self.report
                .error(board, "the board has no LEDs")
                .help("add `[wiring.all]` with `columns` and `rows`, or with `leds`");
        }
        if self.color == Color::Mono {
            return;
        }
        let (mut seen, mut reported) = (BTreeSet::new(), BTreeSet::new());
        for (&Socket(pixel, _), &(_, span)) in wires {
            let lacks = |&channel: &Channel| !wires.contains_key(&Socket(pixel, channel));
            let lacking = Channel::RGB.into_iter().filter(lacks);
            let lacking: Vec<_> = lacking.map(|channel| channel.name().to_owned()).collect();
            if !lacking.is_empty() && seen.insert(pixel) && reported.insert(span) {
                self.report
                    .error(span, format!("{pixel} has no {} LED", either(&lacking)))
                    .label("this wires only some of its channels")
                    .help("wire the rest in another group, with its own `channels`");
            }
        }
    }
}
