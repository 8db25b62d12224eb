//! Every LED of a plane has one cell within its page, which is its own unless it is meant to share.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::depth::position_problem;
use crate::check::Checker;
use crate::check::wording::pins;
use crate::model::{Cell, Led, Role, Segment};
use crate::span::Span;

/// The LED that has a bit.
#[derive(Clone, Copy)]
struct BitOwner {
    led: Led,
    cell: Cell,
    /// Where the LED's segment is declared.
    span: Span,
    /// Whether that segment has a step of zero, so that its LEDs are meant to share their cells.
    is_shared: bool,
}

impl BitOwner {
    /// Takes the bits of `mask` in one byte. Gives the earlier owner of a bit, if the two clash.
    fn claim(self, byte: &mut [Option<Self>; 8], mask: u8) -> Option<Self> {
        for (bit, owner) in byte.iter_mut().enumerate() {
            if mask >> bit & 1 != 0
                && let Some(other) = owner.replace(self)
                && !(other.cell == self.cell && (self.is_shared || other.is_shared))
            {
                return Some(other);
            }
        }
        None
    }
}

impl Checker<'_> {
    /// Checks that each LED of a segment is within the page, and within its byte, word or pair.
    pub(super) fn check_positions(&self, segment: &Segment, span: Span) -> Option<()> {
        let offsets = |lines: &RangeInclusive<u8>, step: i16| {
            lines
                .clone()
                .zip((0..).map(move |nth| nth * i32::from(step)))
        };
        for (sw, down) in offsets(&segment.sw, segment.sw_step) {
            for (cs, across) in offsets(&segment.cs, segment.cs_step) {
                let position = i32::from(segment.position) + down + across;
                let Some((problem, help)) = position_problem(segment, position) else {
                    continue;
                };
                return self
                    .report
                    .error(span, format!("{} {problem}", pins(Led { sw, cs })))
                    .help(help)
                    .fail();
            }
        }
        Some(())
    }

    /// Checks that no LED is in two segments. Each of `placed` comes with the span of its name.
    pub(super) fn check_leds_differ(&self, placed: &[(&Segment, Span)]) -> Option<()> {
        let mut seen = HashMap::new();
        for &(segment, span) in placed {
            if let Some((led, other)) = segment
                .cells()
                .find_map(|(led, _)| Some((led, seen.insert(led, span)?)))
            {
                return self
                    .report
                    .error(span, format!("{} is in two segments", pins(led)))
                    .also(other, "the other")
                    .help("narrow `sw` or `cs` in one of them")
                    .fail();
            }
        }
        Some(())
    }

    /// Checks that no two LEDs have the same bit. In a windowed plane they may, if they are in
    /// different windows: under different `select` values, or on different SW lines if the plane
    /// shows `by_line`.
    pub(super) fn check_cells_differ(
        &self,
        placed: &[(&Segment, Span)],
        role: Option<Role>,
        by_line: bool,
    ) -> Option<()> {
        let mut owners = HashMap::new();
        let mut windows = HashMap::new();
        for &(segment, span) in placed {
            let mut select: Vec<_> = segment
                .select
                .iter()
                .map(|value| (value.field, value.code))
                .collect();
            select.sort();
            let next = windows.len();
            let window = *windows.entry(select).or_insert(next);
            let is_shared = role != Some(Role::Brightness)
                && ((segment.sw_step == 0 && segment.sw.len() > 1 && !by_line)
                    || segment.cs_step == 0);
            for (led, cell) in segment.places() {
                let owner = BitOwner {
                    led,
                    cell,
                    span,
                    is_shared,
                };
                for share in cell.shares() {
                    let byte = (window, by_line.then_some(led.sw), cell.page, share.address);
                    let bits = owners.entry(byte).or_insert([None; 8]);
                    let Some(other) = owner.claim(bits, share.mask) else {
                        continue;
                    };
                    let title = format!(
                        "{} and {} overlap at {:#04X}",
                        pins(other.led),
                        pins(led),
                        cell.address
                    );
                    let draft = self
                        .report
                        .error(span, title)
                        .help("check `address` and the strides");
                    return if other.span == span {
                        draft.fail()
                    } else {
                        draft.also(other.span, "the other segment").fail()
                    };
                }
            }
        }
        Some(())
    }
}
