//! Irregular wiring: the LEDs are listed, and fill a group's pixels exactly.

use super::numbers::{LineKind, lines};
use super::pixels::{Channel, Usage};
use super::places::{is_bare, of_entry};
use super::wiring::Area;
use super::{BoardChecker, Size};
use crate::check::wording::count;
use crate::check::{all, optional};
use crate::convert::At;
use crate::limits;
use crate::model::{Led, Place, Wire};
use crate::raw;
use crate::span::Span;

/// One entry of `leds`.
struct Run {
    pixels: usize,
    /// The LEDs, pixel by pixel. A gap has none.
    wires: Vec<Wire>,
    place: Place,
    usage: Usage,
}

impl BoardChecker<'_> {
    pub(super) fn add_list(
        &mut self,
        raw: &At<raw::Wiring>,
        leds: &At<Vec<At<raw::Run>>>,
        channels: &[Channel],
    ) -> Option<()> {
        let part = optional(&raw.part, |name| self.parts.find(name, self.report))?;
        let runs = all(leds
            .iter()
            .map(|run| self.run(run, raw, part, channels.len())))?;
        leds.get()?;
        let pixels = runs.iter().map(|run| run.pixels).sum();
        let area = match (self.size, &raw.x, &raw.y) {
            (Size::List { length }, None, None) => self.lengthen(length, pixels, leds.key)?,
            _ => self.area(raw)?,
        };
        if pixels != area.len() {
            let columns = area.x.len();
            let rows = area.y.len();
            let mut end = 0;
            let first_surplus = runs.iter().find(|run| {
                end += run.pixels;
                end > area.len()
            });
            return self
                .report
                .error(
                    first_surplus.map_or(leds.key, |run| run.usage.span),
                    format!("{} listed for a group of {columns}×{rows}", count(pixels, "pixel")),
                )
                .help("list each pixel once, with `{ gap = 1 }` where there is none, or change `x` and `y`")
                .fail();
        }

        let mut first = 0;
        for run in runs {
            self.connect_run(&run, &area, first, channels);
            first += run.pixels;
        }
        Some(())
    }

    /// Connects an entry's LEDs to the pixels of `area` from number `first` on. It stops at an
    /// error, since one for each entry is enough.
    fn connect_run(
        &mut self,
        run: &Run,
        area: &Area,
        first: usize,
        channels: &[Channel],
    ) -> Option<()> {
        for (nth, &wire) in run.wires.iter().enumerate() {
            let pixel = area.pixel(first + nth / channels.len())?;
            self.describe(pixel, &run.place, run.usage.span)?;
            self.connect(pixel, channels[nth % channels.len()], wire, run.usage)?;
        }
        Some(())
    }

    /// Adds `pixels` to a board that is a plain list of this `length`, and gives their area.
    fn lengthen(&mut self, length: u16, pixels: usize, span: Span) -> Option<Area> {
        if usize::from(length) + pixels > limits::PIXELS {
            return self
                .report
                .error(span, "too many pixels")
                .help(format!(
                    "a board has at most {}, gaps included",
                    limits::PIXELS
                ))
                .fail();
        }
        let end = length + pixels as u16;
        self.size = Size::List { length: end };
        Some(Area {
            x: (length..end).collect(),
            y: vec![0],
        })
    }

    fn run(
        &self,
        raw: &At<raw::Run>,
        group: &raw::Wiring,
        part: Option<usize>,
        channels: usize,
    ) -> Option<Run> {
        let span = raw.span;
        let usage = Usage {
            span,
            is_shared: raw.shared || group.shared,
        };
        let wires = match (&raw.get()?.sw, &raw.cs, &raw.part, &raw.gap) {
            (None, None, None, Some(gap)) if is_bare(raw) => {
                return Some(Run {
                    pixels: gap.value.into(),
                    wires: Vec::new(),
                    place: Place::default(),
                    usage,
                });
            }
            (Some(sw), Some(cs), _, None) => self.wires(raw, sw, cs, part)?,
            _ => {
                return self
                    .report
                    .error(span, "this is neither LEDs nor a gap")
                    .help("give both `sw` and `cs`, or `gap` alone")
                    .fail();
            }
        };
        if wires.len() % channels != 0 {
            return self
                .report
                .error(
                    span,
                    format!(
                        "{} cannot make pixels of {channels} channels",
                        count(wires.len(), "LED")
                    ),
                )
                .help("give a line for each channel, as in `{ sw = [1, 2, 3], cs = 4 }`")
                .fail();
        }
        let pixels = wires.len() / channels;
        Some(Run {
            pixels,
            wires,
            place: of_entry(raw, group, pixels, self.report)?,
            usage,
        })
    }

    fn wires(
        &self,
        raw: &At<raw::Run>,
        sw: &raw::Lines,
        cs: &raw::Lines,
        part: Option<usize>,
    ) -> Option<Vec<Wire>> {
        let parts = match &raw.part {
            Some(names) => all(names
                .as_slice()
                .iter()
                .map(|name| self.parts.find(name, self.report))),
            None => part
                .or_else(|| self.parts.implied(raw.span, self.report))
                .map(|part| vec![part]),
        };
        let sws = lines(sw, LineKind::Sw, self.report);
        let css = lines(cs, LineKind::Cs, self.report);
        let parts = parts?;
        let sws = sws?;
        let css = css?;

        let lengths = [sws.len(), css.len(), parts.len()];
        let length = lengths.into_iter().max()?;
        if lengths.iter().any(|&given| given != 1 && given != length) {
            let [sw, cs, part] = lengths;
            let and_parts = match raw.part {
                Some(_) => format!(", `part` {part}"),
                None => String::new(),
            };
            return self
                .report
                .error(raw.span, "these lists differ in length")
                .label(format!("`sw` has {sw}, `cs` {cs}{and_parts}"))
                .help("each has one value for each LED, or one for all")
                .fail();
        }
        let wire = |nth: usize| {
            let led = Led {
                sw: sws[nth % sws.len()],
                cs: css[nth % css.len()],
            };
            let wire = Wire {
                part: parts[nth % parts.len()],
                led,
            };
            self.check_led(wire, sw.span, cs.span).map(|()| wire)
        };
        (0..length).map(wire).collect()
    }
}
