//! A part that is a chip has LEDs, an address, and a start-up that breaks no rule.

use super::address::address;
use super::named::named_chip;
use super::panel_keys::check_no_placement;
use crate::check::naming::about::{about, name};
use crate::check::{Checker, optional};
use crate::convert::At;
use crate::model::{LayoutId, Part, Startup};
use crate::raw::{self, Documented};
use crate::report::Report;
use crate::span::Span;
use crate::text::Files;

/// A part, and the places that errors in its wiring point to.
pub struct CheckedPart {
    pub part: Part,
    /// The part's `layout`, or else its `chip`.
    pub shape_span: Span,
    /// The part's `values`, or else `shape_span`.
    pub values_span: Span,
    /// The part's `address`, or else its `chip`.
    pub address_span: Span,
    /// The part's `bus`, or else its name.
    pub bus_span: Span,
}

pub fn check_part(
    name: &str,
    raw: &At<raw::Part>,
    files: &mut Files,
    report: &Report,
) -> Option<CheckedPart> {
    let about = about(name, raw.key, raw.docs(), report);
    let Some(chip) = &raw.chip else {
        raw.get()?;
        return report
            .error(raw.key, "missing key `chip`")
            .help("add `chip`, which takes a string, or name a whole `board`")
            .fail();
    };
    check_no_placement(raw, report);
    let (mut checker, built_in) = named_chip(chip, files, report)?;
    if let (None, Some(on_spi)) = (&raw.address, checker.chip.on_spi()) {
        checker.chip = on_spi;
    }
    if checker.names.planes.names().next().is_none() {
        return report
            .error(chip.span, format!("`{}` has no LEDs", chip.value))
            .help("add `[matrix]` and `[plane.brightness]` to its description")
            .fail();
    }
    let address = address(raw, &checker.chip.bus, report);
    let mut values_from_fills = Vec::new();
    let fills = checker.fills(&raw.fill, &mut values_from_fills);
    let values = optional(&raw.values, |values| checker.assignments(values));
    let layout = optional(&raw.layout, |layout| checker.layout(layout))?;
    let values = [values?.unwrap_or_default(), values_from_fills].concat();

    let shape_span = raw.layout.as_ref().unwrap_or(chip).span;
    let values_span = raw.values.as_ref().map_or(shape_span, |values| values.key);
    let startup = Startup::of_layout(&checker.chip, layout.map(|id| &checker.chip[id]))
        .with(&values, fills.as_deref().unwrap_or_default());
    checker.check_startup_rules(&startup, values_span);

    // A chip with planes lacks its matrix only after an error, which has been reported.
    checker.chip.matrix.as_ref()?;
    checker.warn_of_startup(&startup, raw.key);
    let part = Part {
        about,
        chip: checker.chip,
        built_in: built_in.map(str::to_owned),
        address: address?,
        layout,
        values,
        fills: fills?,
        bus: None,
        is_optional: false,
        resistor_ohms: None,
    };
    let mut checked = CheckedPart {
        part,
        shape_span,
        values_span,
        address_span: raw
            .address
            .as_ref()
            .map_or(chip.span, |address| address.span),
        bus_span: raw.key,
    };
    apply_common_keys(raw, std::slice::from_mut(&mut checked), report)?;
    Some(checked)
}

/// Applies the keys that a part has whether it is one chip or a board of several.
pub fn apply_common_keys(
    raw: &At<raw::Part>,
    chips: &mut [CheckedPart],
    report: &Report,
) -> Option<()> {
    if let Some(given) = &raw.bus {
        let name = name(given.get()?, given.span, report);
        // On a panel with several buses, `bus` renames only that of the first chip.
        let first_bus = chips.first()?.part.bus();
        for checked in chips
            .iter_mut()
            .filter(|checked| checked.part.is_on(&first_bus))
        {
            checked.part.bus = Some(name.clone());
            checked.bus_span = given.span;
        }
    }
    for checked in chips.iter_mut() {
        checked.part.is_optional |= raw.optional;
    }
    apply_resistor(raw, chips, report)
}

/// Gives `resistor_ohms` to those of a part's chips that take a set resistor.
fn apply_resistor(raw: &raw::Part, chips: &mut [CheckedPart], report: &Report) -> Option<()> {
    let Some(given) = &raw.resistor_ohms else {
        return Some(());
    };
    if *given.get()? == 0 {
        return report
            .error(given.span, "a set resistor is more than 0 ohms")
            .help("write its value, such as 20_000")
            .fail();
    }
    if !chips.iter().any(|checked| checked.part.takes_resistor()) {
        return report
            .error(given.key, "this part's current is not set by a resistor")
            .help("remove `resistor_ohms`")
            .fail();
    }
    for checked in chips
        .iter_mut()
        .filter(|checked| checked.part.takes_resistor())
    {
        checked.part.resistor_ohms = Some(given.value);
    }
    Some(())
}

impl Checker<'_> {
    fn layout(&self, name: &At<String>) -> Option<LayoutId> {
        if self.names.layouts.names().next().is_none() {
            return self
                .report
                .error(
                    name.span,
                    format!("the {} has no layouts", self.chip.header.name),
                )
                .help("it has one shape; remove `layout`")
                .fail();
        }
        let position = self.names.layouts.find("layout", &name.text(), self.report);
        position.map(LayoutId)
    }
}
