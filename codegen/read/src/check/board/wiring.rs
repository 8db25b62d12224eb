//! A group of pixels lies on the board, and is wired in exactly one way.

use super::numbers::positions;
use super::pixels::{Channel, Pixel};
use super::{BoardChecker, Size};
use crate::convert::At;
use crate::limits;
use crate::model::Color;
use crate::raw;

/// The pixels of a group: each of `x` in each of `y`.
pub struct Area {
    pub x: Vec<u16>,
    pub y: Vec<u16>,
}

impl Area {
    pub fn len(&self) -> usize {
        self.x.len() * self.y.len()
    }

    /// The pixel with this number, counted row by row.
    pub fn pixel(&self, index: usize) -> Option<Pixel> {
        let y = *self.y.get(index / self.x.len())?;
        Some(Pixel {
            y,
            x: self.x[index % self.x.len()],
        })
    }
}

impl BoardChecker<'_> {
    pub(super) fn add_wiring(&mut self, board: &raw::Board) {
        if let Some((_, excess)) = board.wiring.iter().nth(limits::WIRING_GROUPS) {
            self.report
                .error(excess.key, "too many groups of pixels")
                .help(format!(
                    "a board has at most {}; one group's `leds` can list many pixels",
                    limits::WIRING_GROUPS
                ));
            return;
        }
        for (name, group) in board.wiring.iter() {
            self.add_group(name, group);
        }
    }

    fn add_group(&mut self, name: &str, raw: &At<raw::Wiring>) -> Option<()> {
        let channels = self.channels(&raw.channels);
        match (&raw.leds, &raw.columns, &raw.rows) {
            (Some(leds), None, None) => self.add_list(raw, leds, &channels?),
            (None, Some(columns), Some(rows)) => self.add_grid(raw, columns, rows, &channels?),
            (Some(leds), Some(axis), _) | (Some(leds), _, Some(axis)) => self
                .report
                .error(leds.key, format!("`{name}` is wired in two ways"))
                .also(axis.key, "the other")
                .help("keep either `leds`, or `columns` and `rows`")
                .fail(),
            (None, ..) if raw.get().is_none() => None,
            (None, ..) => self
                .report
                .error(raw.key, format!("`{name}` does not say which LEDs it has"))
                .help("give both `columns` and `rows`, as in `columns.cs = \"1:8\"`, or list its `leds`")
                .fail(),
        }
    }

    pub(super) fn area(&self, raw: &At<raw::Wiring>) -> Option<Area> {
        let Size::Grid { width, height } = self.size else {
            let places = [raw.x.as_ref(), raw.y.as_ref()].into_iter().flatten();
            let span = places.map(|given| given.key).next().unwrap_or(raw.key);
            return self
                .report
                .error(span, "a plain list of LEDs has no columns and rows")
                .help("add `width` and `height` to `[board]`, or give only `leds` here")
                .fail();
        };
        let x = positions(&raw.x, "x", width, self.report);
        let y = positions(&raw.y, "y", height, self.report);
        Some(Area { x: x?, y: y? })
    }

    fn channels(&self, given: &Option<At<String>>) -> Option<Vec<Channel>> {
        let given = match (self.color, given) {
            (Color::Mono, None) => return Some(vec![Channel::Mono]),
            (Color::Rgb, None) => return Some(Channel::RGB.to_vec()),
            (Color::Rgb, Some(given)) => given,
            (Color::Mono, Some(given)) => {
                return self
                    .report
                    .error(given.key, "a mono board has no channels")
                    .help("add `color = \"rgb\"` to `[board]`, or remove `channels`")
                    .fail();
            }
        };
        let letters = given.get()?.to_ascii_lowercase();
        let channel = |(index, letter): (usize, char)| {
            if letters[..index].contains(letter) {
                return None;
            }
            Some(Channel::RGB["rgb".find(letter)?])
        };
        let channels: Option<Vec<_>> = letters.char_indices().map(channel).collect();
        if letters.is_empty() || channels.is_none() {
            return self
                .report
                .error(given.span, "this is no order of colours")
                .help("write r, g and b at most once each, as in \"bgr\" or \"r\"")
                .fail();
        }
        channels
    }
}
