//! For tests/state: the `match` arms of the calls that only some displays have. The macro `driver!`
//! in tests/state/random/driver.rs adds those that all have.

use std::collections::BTreeMap;

use is31fl_codegen::model::{Chip, CurrentSource, Name, Role};

use crate::chip_calls;

/// One chip of a display.
pub struct Part<'a> {
    pub chip: &'a Chip,
    /// The path of the chip's generated module.
    pub module: String,
    /// The part's name, if the board has several.
    pub name: Option<&'a Name>,
}

/// A generated display: a chip's own, that of one of its layouts, or a board's.
pub struct Display<'a> {
    /// A built-in name or a path.
    pub source: &'a str,
    pub layout: Option<&'a str>,
    pub module: String,
    pub parts: Vec<Part<'a>>,
    pub is_rgb: bool,
    /// The constructor's arguments after the bus.
    pub address: String,
}

impl Display<'_> {
    /// `functions` maps each chip's module to the name of the function that makes its calls.
    pub fn arms(&self, functions: &BTreeMap<String, String>, flavor: &str) -> String {
        let Self {
            module,
            parts,
            is_rgb,
            ..
        } = self;
        let mut arms = String::new();
        let mut add =
            |pattern: &str, body: String| arms += &format!("Call::{pattern} => {body},\n");
        let plain = |call: &str| format!("plain(display.{call})");
        let io = |call: &str, answer: &str| {
            format!("finish!({flavor}, context, display.{call}, {answer})")
        };
        let mut planes = parts.iter().flat_map(|part| &part.chip.planes);
        let is_deep = planes.any(|plane| plane.width.is_some());
        for (number, part) in parts.iter().enumerate() {
            let (led, lent) = match part.name {
                Some(name) => (
                    format!("{module}::BoardLed::{}(led)", name.pascal()),
                    format!("&mut *display.{}_chip()", name.snake()),
                ),
                None => ("led".into(), "display.chip()".into()),
            };
            let function = &functions[&part.module];
            add(
                &format!("Draw(Draw::Led({number}, led, value))"),
                plain(&format!("set_led({led}, value)")),
            );
            if is_deep {
                add(
                    &format!("Draw(Draw::Led16({number}, led, value))"),
                    plain(&format!("set_led_16({led}, value)")),
                );
            }
            add(
                &format!("Chip({number}, ref call)"),
                format!("{function}_{flavor}({lent}, call, context)"),
            );
        }
        let chips = || parts.iter().map(|part| part.chip);
        if is_deep {
            let value = if *is_rgb { "levels" } else { "levels[0]" };
            add(
                "Draw(Draw::Pixel16(x, y, levels))",
                plain(&format!("set_pixel_16(x, y, {value})")),
            );
        }
        if *is_rgb {
            add(
                "Draw(Draw::ColorOrder(order))",
                plain("set_color_order(order)"),
            );
        }
        if *is_rgb && chips().all(|chip| chip.planes.iter().any(|plane| plane.is_fine_scaling())) {
            add(
                "WhiteBalance(shares)",
                io("set_white_balance(shares)", "nothing"),
            );
        }
        if chips().any(|chip| !chip.detections.is_empty()) {
            add(
                "TestLeds",
                io(
                    "test_leds(&mut context.delay)",
                    "|faults| Answer::Number(faults.len() as u32)",
                ),
            );
        }
        if chips().all(|chip| chip.sdb.is_some()) {
            add(
                "Sdb(high)",
                format!("context.drive_sdb(display, high, {})", flavor == "asynch"),
            );
        }
        if let Some(currents) = chips()
            .map(|chip| chip.current.as_ref())
            .collect::<Option<Vec<_>>>()
        {
            let with_resistor = currents
                .iter()
                .filter(|current| matches!(current.source, CurrentSource::Resistor { .. }));
            let resistors = match with_resistor.count() {
                0 => String::new(),
                1 => "RESISTOR,".into(),
                count => format!("[RESISTOR; {count}],"),
            };
            add(
                "Cap(cap)",
                plain(&format!(
                    "set_power_cap({resistors} cap.map(is31fl::Microamps))"
                )),
            );
            add(
                "SupplyCurrent",
                format!("Some(Ok(Answer::Number(display.supply_current({resistors}).0)))"),
            );
        }
        if let [Part { chip, module, .. }] = &parts[..]
            && let (Some(frames), Some(plane)) = (&chip.frames, chip.plane_with(Role::Brightness))
        {
            let frame = chip_calls::index(chip, chip.plane_repeat(plane), "frame");
            let store = io(&format!("store_frame({frame})"), "nothing");
            add(
                "StoreFrame(frame)",
                format!("{{ use {module} as m; {store} }}"),
            );
            if frames.showing.is_some() {
                add(
                    "StreamFrame",
                    io("stream_frame(&mut context.stream)", "Answer::Finished"),
                );
            }
        }
        arms
    }
}
