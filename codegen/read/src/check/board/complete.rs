//! A board has LEDs, and no pixel lacks one by oversight.

use std::collections::{BTreeMap, BTreeSet};

use super::BoardChecker;
use super::pixels::{Channel, Pixel};
use crate::model::Color;
use crate::report::either;
use crate::span::Span;

impl BoardChecker<'_> {
    pub(super) fn check_complete(&self, board: Span) {
        if self.pixels.wired().next().is_none() {
            self.report
                .error(board, "the board has no LEDs")
                .help("add `[wiring.all]` with `columns` and `rows`, or with `leds`");
        }
        if self.color == Color::Mono {
            return;
        }
        // A group or an entry whose pixels differ in their channels has most likely missed some.
        let mut groups: BTreeMap<Span, Vec<Pixel>> = BTreeMap::new();
        for (pixel, span) in self.pixels.wired() {
            groups.entry(span).or_default().push(pixel);
        }
        // A panel has passed this check by itself.
        for panel in &self.parts.panels {
            groups.remove(&panel.span);
        }
        let mut reported = BTreeSet::new();
        for (span, pixels) in groups {
            if let Some((pixel, lacking)) = self.first_incomplete(&pixels)
                && reported.insert(pixel)
            {
                self.report
                    .error(span, format!("{pixel} has no {} LED", either(&lacking)))
                    .label("other pixels that are wired here have one")
                    .help("wire the rest, or give pixels with fewer channels a group of their own");
            }
        }
    }

    /// The first of `pixels` that lacks channels which another of them has, with those
    /// channels' names.
    fn first_incomplete(&self, pixels: &[Pixel]) -> Option<(Pixel, Vec<String>)> {
        let is_used =
            |&channel: &Channel| pixels.iter().any(|&pixel| self.pixels.has(pixel, channel));
        let expected: Vec<_> = Channel::RGB.into_iter().filter(is_used).collect();
        for &pixel in pixels {
            let lacking = expected
                .iter()
                .filter(|&&channel| !self.pixels.has(pixel, channel));
            let lacking: Vec<_> = lacking.map(|channel| channel.name().to_owned()).collect();
            if !lacking.is_empty() {
                return Some((pixel, lacking));
            }
        }
        None
    }
}
