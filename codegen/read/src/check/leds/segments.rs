//! A plane has segments, and each is a rectangle of LEDs with a valid width and valid steps.

use std::ops::RangeInclusive;

use super::depth::is_deep;
use crate::check::types::ranges;
use crate::check::{Checker, all, optional, or_default};
use crate::convert::At;
use crate::limits::LEDS_IN_PLANE;
use crate::model::{Packing, Role, Segment};
use crate::raw;

impl Checker<'_> {
    pub fn check_segments(
        &self,
        plane: &At<raw::Plane>,
        role: Option<Role>,
    ) -> Option<Vec<Segment>> {
        if plane.segment.is_empty() && plane.get().is_some() {
            self.report
                .error(plane.key, "this plane has no LEDs")
                .help("add a segment, as in `segment.all = { sw = \"1:9\", cs = \"1:16\", address = 0x00, sw_stride = 16 }`");
        }
        let packing = self.packing(plane);
        let twins = self.twins(plane)?;
        let packing = packing?;
        let mut segments = all(plane
            .segment
            .iter()
            .map(|(_, segment)| self.check_segment(segment, plane, packing)))?;
        for segment in &mut segments {
            segment.twins.clone_from(&twins);
        }
        let first = segments.first()?;
        let leds = |segment: &Segment| segment.sw.len() * segment.cs.len();
        if segments.iter().map(leds).sum::<usize>() > LEDS_IN_PLANE {
            return self
                .report
                .error(plane.key, "this plane has too many LEDs")
                .help(format!("a plane has at most {LEDS_IN_PLANE}"))
                .fail();
        }

        let spans = plane.segment.iter().map(|(_, segment)| segment.key);
        let placed: Vec<_> = segments.iter().zip(spans).collect();
        let repeats = |segment: &Segment| {
            segment
                .page
                .is_some_and(|page| self.chip[page].repeat.is_some())
        };
        if let Some((_, span)) = placed
            .iter()
            .find(|(segment, _)| segment.page != first.page && (repeats(segment) || repeats(first)))
        {
            return self
                .report
                .error(*span, "a plane on a repeated page must be there as a whole")
                .also(placed[0].1, "this is on another page")
                .help("put all of its segments on one page")
                .fail();
        }
        all(placed.iter().map(|&(segment, span)| {
            segment
                .layers()
                .try_for_each(|layer| self.check_positions(&layer, span))
        }))?;
        self.check_leds_differ(&placed)?;
        self.check_groups(&placed)?;
        self.check_cells_differ(&placed, role, plane.sw_select.is_some())?;
        Some(segments)
    }

    fn check_segment(
        &self,
        raw: &At<raw::Segment>,
        plane: &raw::Plane,
        packing: Packing,
    ) -> Option<Segment> {
        let page = optional(&raw.get()?.page.as_ref().or(plane.page.as_ref()), |page| {
            self.page(page)
        });
        let sw = self.ascending(&raw.sw);
        let cs = self.ascending(&raw.cs);
        let select = self.assignments(&raw.select);
        let bits = self.segment_bits(raw, plane, packing)?;
        let bit = or_default(&raw.bit, 0)?;
        if let Some(given) = raw.bit.as_ref().filter(|_| bit > 7) {
            return self
                .report
                .error(given.span, format!("a byte has no bit {bit}"))
                .help("write a number from 0 to 7")
                .fail();
        }
        let sw_step = self.step(&raw.sw_stride, &raw.sw_bits);
        let cs_step = self.step(&raw.cs_stride, &raw.cs_bits);
        let sw = sw?;
        let cs = cs?;
        let sw_step = sw_step?;
        if sw_step.is_none() && sw.len() > 1 && plane.sw_select.is_none() {
            return self
                .report
                .error(raw.sw.span, "nothing says how far apart these SW lines are")
                .help("add `sw_stride` in bytes, or `sw_bits`")
                .fail();
        }
        Some(Segment {
            page: page?,
            sw,
            cs,
            bits,
            packing,
            twins: Vec::new(),
            position: u16::from(raw.address.value) * 8 + u16::from(bit),
            sw_step: sw_step.unwrap_or(0),
            cs_step: cs_step?.unwrap_or(match packing {
                Packing::Word(_) => 16,
                _ => bits.into(),
            }),
            stride: 0,
            select: select?,
        })
    }

    /// The bits for each LED: those of the segment, or else of the plane, or else 8.
    fn segment_bits(&self, raw: &raw::Segment, plane: &raw::Plane, packing: Packing) -> Option<u8> {
        let Some(given) = raw.bits.as_ref().or(plane.bits.as_ref()) else {
            return Some(8);
        };
        let bits = *given.get()?;
        if raw.bits.is_some() && (is_deep(bits) || packing != Packing::Byte) {
            return self
                .report
                .error(
                    given.span,
                    "above 8 bits, all LEDs of a plane have the same",
                )
                .help("give `bits` in the plane, and not in its segments")
                .fail();
        }
        if !matches!(bits, 1 | 2 | 4 | 8) && !is_deep(bits) {
            return self
                .report
                .error(given.span, format!("an LED cannot have {bits} bits"))
                .help("write 1, 2, 4 or 8, or for brightness 10, 12 or 16")
                .fail();
        }
        Some(bits)
    }

    fn ascending(&self, given: &At<raw::Range>) -> Option<RangeInclusive<u8>> {
        let (first, last) = ranges::lines(given, self.report)?;
        if first > last {
            return self
                .report
                .error(given.span, "a segment's lines go upwards")
                .help(format!(
                    "write \"{last}:{first}\", the address of line {last} and a negative stride"
                ))
                .fail();
        }
        Some(first..=last)
    }

    /// The step from one line to the next in bits, if it is given, in either bytes or bits.
    fn step(&self, bytes: &Option<At<i16>>, bits: &Option<At<i16>>) -> Option<Option<i16>> {
        let (given, scale) = match (bytes, bits) {
            (None, None) => return Some(None),
            (Some(bytes), None) => (bytes, 8),
            (None, Some(bits)) => (bits, 1),
            (Some(bytes), Some(bits)) => {
                return self
                    .report
                    .error(bits.key, "this step is given twice")
                    .also(bytes.key, "the same in bytes")
                    .help("keep one of them")
                    .fail();
            }
        };
        match given.saturating_mul(scale) {
            step @ -2047..=2047 => Some(Some(step)),
            _ => self
                .report
                .error(given.span, "this step is longer than a page")
                .help("a page has 256 bytes")
                .fail(),
        }
    }
}
