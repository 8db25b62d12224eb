//! Where a pixel is and what it is for. A position or a key belongs to one pixel.

use super::BoardChecker;
use super::pixels::Pixel;
use crate::check::optional;
use crate::check::wording::count;
use crate::model::{PixelKind, Place};
use crate::raw;
use crate::report::Report;
use crate::span::Span;

impl BoardChecker<'_> {
    pub(super) fn describe(&mut self, pixel: Pixel, place: &Place, span: Span) -> Option<()> {
        if let (Some(known), Some(new)) = (self.pixels.position(pixel), place.position)
            && known != new
        {
            return self
                .report
                .error(span, format!("{pixel} is at {known:?} already"))
                .help("give its position once")
                .fail();
        }
        self.pixels.describe(pixel, place);
        Some(())
    }
}

/// What a group says of each of its pixels.
pub fn of_group(group: &raw::Wiring) -> Option<Place> {
    let kinds = optional(&group.kind, kinds)?;
    Some(Place {
        kinds: kinds.into_iter().flatten().collect(),
        ..Place::default()
    })
}

/// What an entry of `leds` says of each of its `pixels`.
pub fn of_entry(
    entry: &raw::Run,
    group: &raw::Wiring,
    pixels: usize,
    report: &Report,
) -> Option<Place> {
    let singular = [
        entry.at.as_ref().map(|at| (at.key, "position")),
        entry.key.as_ref().map(|key| (key.key, "key")),
    ];
    if let Some((span, what)) = singular.into_iter().flatten().next()
        && pixels > 1
    {
        return report
            .error(span, format!("one {what} for {}", count(pixels, "pixel")))
            .help("give each pixel an entry of its own")
            .fail();
    }
    if let (Some(others), None) = (&entry.other_keys, &entry.key) {
        return report
            .error(others.key, "the pixel has other keys, but none of its own")
            .help("give the first of them as `key`")
            .fail();
    }
    let own = entry.key.iter().map(|key| key.value);
    let others = entry.other_keys.iter().flat_map(|keys| &keys.value);
    let kinds = match entry.kind.as_ref().or(group.kind.as_ref()) {
        Some(given) => kinds(given)?,
        None => own.clone().map(|_| PixelKind::Key).collect(),
    };
    Some(Place {
        position: entry.at.as_ref().map(|at| at.value),
        kinds: kinds.into_iter().collect(),
        keys: own.chain(others.copied()).collect(),
    })
}

/// Whether an entry says nothing that only a pixel with LEDs can have.
pub fn is_bare(entry: &raw::Run) -> bool {
    let has_key = entry.key.is_some() || entry.other_keys.is_some();
    entry.at.is_none() && entry.kind.is_none() && !has_key && !entry.shared
}

fn kinds(given: &raw::PixelKinds) -> Option<Vec<PixelKind>> {
    let kinds = given.get()?.as_slice().iter().map(|kind| match kind {
        raw::PixelKind::Key => PixelKind::Key,
        raw::PixelKind::Modifier => PixelKind::Modifier,
        raw::PixelKind::Underglow => PixelKind::Underglow,
        raw::PixelKind::Indicator => PixelKind::Indicator,
    });
    Some(kinds.collect())
}
