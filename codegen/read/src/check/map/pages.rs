//! Every page instance has a value of its own that the bus can carry.

use std::collections::HashMap;

use super::repeats;
use crate::check::Checker;
use crate::check::naming::about::about;
use crate::convert::At;
use crate::model::{Bus, Page};
use crate::raw::{self, Docs, Documented};
use crate::span::Span;

/// The highest page value. Drivers keep the two values above it for themselves.
const LAST_VALUE: u32 = 0xFD;

impl Checker<'_> {
    pub fn add_pages(&mut self, raw: &raw::Chip) {
        let mut taken = HashMap::new();
        for (name, raw) in raw.pages.iter() {
            let page = self.check_page(name, raw, &mut taken);
            self.names
                .pages
                .add(name, raw.key, page, &mut self.chip.pages);
        }
    }

    fn check_page<'a>(
        &self,
        name: &'a str,
        raw: &At<raw::Page>,
        taken: &mut HashMap<u32, (&'a str, Span)>,
    ) -> Option<Page> {
        let (first, docs, repeat) = match raw.get()? {
            raw::Page::One(value) => (value, Docs::default(), None),
            raw::Page::Table(long) => (
                &long.value,
                long.docs(),
                self.repeat(&long.count, &long.stride, &long.index, 1)?,
            ),
        };
        let about = about(name, raw.key, docs, self.report);
        for value in repeats::offsets(repeat).map(|offset| u32::from(first.value) + offset) {
            if value > LAST_VALUE {
                return self
                    .report
                    .error(
                        first.span,
                        format!("page `{name}` reaches the value {value:#04X}"),
                    )
                    .help(format!("page values go up to {LAST_VALUE:#04X}"))
                    .fail();
            }
            let bus = self.chip.second_bus.as_ref().unwrap_or(&self.chip.bus);
            if matches!(bus, Bus::Spi { write, read } if u32::from(write | read) & value != 0) {
                return self
                    .report
                    .error(
                        first.span,
                        format!("page value {value:#04X} shares bits with the SPI command bytes"),
                    )
                    .help("give only the bits that the page adds to `write` and `read`")
                    .fail();
            }
            if let Some((other, span)) = taken.insert(value, (name, first.span)) {
                return self
                    .report
                    .error(
                        first.span,
                        format!("pages `{other}` and `{name}` both have the value {value:#04X}"),
                    )
                    .label(format!("page `{name}`"))
                    .conflicts_with(span, format!("page `{other}`"))
                    .help("give each page its own value")
                    .fail();
            }
        }
        Some(Page {
            about,
            value: first.value,
            repeat,
        })
    }
}
