//! Each part is a chip with LEDs, at an address of its own on the board's one bus.

use std::collections::HashMap;

use crate::check::about::about;
use crate::check::bus::seven_bit_address;
use crate::check::namespaces::Namespace;
use crate::check::references::Index;
use crate::check::{Checker, optional};
use crate::decode::At;
use crate::limits;
use crate::load::named_chip;
use crate::model::{Bus, LayoutId, Name, Part, Strap};
use crate::raw::{self, Documented};
use crate::report::Report;
use crate::text::{Files, Span, number_hint};

#[derive(Default)]
pub struct Parts {
    /// Those that passed their checks.
    pub list: Vec<Fitted>,
    names: Index,
}

/// A part, and the places that errors in its wiring point to.
pub struct Fitted {
    pub part: Part,
    /// Its `layout`, or else its `chip`.
    pub shape_span: Span,
    /// Its `values`, or else `shape_span`.
    pub values_span: Span,
}

impl Parts {
    pub fn check(board: &raw::Board, files: &mut Files, report: &Report) -> Option<Self> {
        if board.part.is_empty() {
            return report
                .error(board.board.key, "the board has no chip")
                .help("add `[part.driver]` with its `chip` and `address`")
                .fail();
        }
        if let Some((_, excess)) = board.part.iter().nth(limits::PARTS) {
            return report
                .error(excess.key, "too many parts")
                .help(format!("a board has at most {}", limits::PARTS))
                .fail();
        }
        check_names(board, report);

        let mut parts = Self::default();
        let mut addresses = HashMap::new();
        for (name, raw) in board.part.iter() {
            let fitted = fit(name, raw, files, report);
            match fitted.as_ref().map(|fitted| fitted.part.address) {
                Some(Some(address)) => {
                    let span = raw.address.as_ref().map_or(raw.chip.span, |it| it.span);
                    let (first, first_span) = *addresses.entry(address).or_insert((name, span));
                    if first != name {
                        report
                            .error(
                                span,
                                format!(
                                    "`{first}` and `{name}` both have the address {address:#04X}"
                                ),
                            )
                            .also(first_span, "the other")
                            .help("chips on one bus need different straps");
                    }
                }
                Some(None) => check_alone(name, raw, board, report),
                None => {}
            }
            parts.names.add(name, raw.key, fitted, &mut parts.list);
        }
        Some(parts)
    }

    pub fn find(&self, name: &At<String>, report: &Report) -> Option<usize> {
        self.names.find("part", &name.text(), report)
    }

    /// The part of LEDs that name none; they are at `span`.
    pub fn implied(&self, span: Span, report: &Report) -> Option<usize> {
        match self.names.names().collect::<Vec<_>>()[..] {
            [only] => self.names.position(only),
            ref several => report
                .error(span, "these LEDs name no part")
                .help(format!(
                    "the board has several; add one, as in `part = \"{}\"`",
                    several.first()?
                ))
                .fail(),
        }
    }

    pub fn into_model(self) -> Option<Vec<Part>> {
        let complete = self.list.len() == self.names.names().count();
        complete.then(|| self.list.into_iter().map(|fitted| fitted.part).collect())
    }
}

fn check_names(board: &raw::Board, report: &Report) {
    let mut methods = Namespace::new("method", &[], report);
    for (name, span) in board.part.keys() {
        let method = Name(name.to_owned()).snake() + "_chip";
        methods.claim(method, span, &format!("part `{name}`"));
    }
}

/// A display has one bus, and an `SpiDevice` reaches one chip.
fn check_alone(name: &str, raw: &raw::Part, board: &raw::Board, report: &Report) {
    if let Some((_, other)) = board.part.keys().find(|&(other, _)| other != name) {
        report
            .error(
                raw.chip.span,
                format!("`{name}` is on SPI, so it must be the only part"),
            )
            .also(other, "another part")
            .help("give each SPI chip a board file of its own");
    }
}

fn fit(name: &str, raw: &At<raw::Part>, files: &mut Files, report: &Report) -> Option<Fitted> {
    let about = about(name, raw.key, raw.docs(), report);
    let (checker, built_in) = named_chip(&raw.chip, files, report)?;
    if checker.names.planes.names().next().is_none() {
        return report
            .error(raw.chip.span, format!("`{}` has no LEDs", raw.chip.value))
            .help("add `[matrix]` and `[plane.brightness]` to its description")
            .fail();
    }
    let address = address(raw, &checker.chip.bus, report);
    let fills = checker.fills(&raw.fill);
    let values = optional(&raw.values, |values| checker.assignments(values));
    let layout = optional(&raw.layout, |layout| checker.layout(layout))?;
    let values = values?.unwrap_or_default();

    let shape_span = raw.layout.as_ref().unwrap_or(&raw.chip).span;
    let values_span = raw.values.as_ref().map_or(shape_span, |values| values.key);
    let of_layout = layout.map_or(&[][..], |layout| &checker.chip[layout].values);
    checker.check_start_values(&[of_layout, &values].concat(), values_span);

    // Without one, the chip's own mistakes have been reported.
    checker.chip.matrix.as_ref()?;
    let part = Part {
        about,
        chip: checker.chip,
        built_in: built_in.map(str::to_owned),
        address: address?,
        layout,
        values,
        fills: fills?,
    };
    Some(Fitted {
        part,
        shape_span,
        values_span,
    })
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

/// The inner `None` means SPI.
fn address(raw: &At<raw::Part>, bus: &Bus, report: &Report) -> Option<Option<u8>> {
    match (bus, &raw.address) {
        (Bus::Spi { .. }, None) => Some(None),
        (Bus::Spi { .. }, Some(given)) => report
            .error(given.key, "an SPI chip has no address")
            .help("remove `address`")
            .fail(),
        (Bus::I2c { addresses, .. }, None) => match &addresses[..] {
            [] => None,
            [only] => Some(Some(only.address)),
            [first, ..] => report
                .error(raw.key, "missing key `address`")
                .help(format!(
                    "name the strap, as in `address = \"{}\"`, or give a 7-bit address",
                    first.name
                ))
                .fail(),
        },
        (Bus::I2c { addresses, .. }, Some(given)) => match given.get()? {
            raw::Address::Integer(number) => seven_bit_address(&given.with(*number), report),
            raw::Address::Text(name) => strap(name, given.span, addresses, report),
        }
        .map(Some),
    }
}

fn strap(name: &str, span: Span, straps: &[Strap], report: &Report) -> Option<u8> {
    let snake = Name(name.to_owned()).snake();
    if let Some(strap) = straps.iter().find(|strap| strap.name.snake() == snake) {
        return Some(strap.address);
    }
    match number_hint(name) {
        Some(hint) => drop(
            report
                .error(span, "an address in quotes is the name of a strap")
                .help(hint),
        ),
        None => drop(report.unknown(
            span,
            "strap",
            name,
            &mut straps.iter().map(|it| it.name.as_str()),
        )),
    }
    None
}
