//! For tests/state: a function that makes any `ChipCall` on one kind of chip.
//!
//! The function is one `match` with an arm for each typed call, such as:
//!
//! ```text
//! ChipCall::Sequence("wake", _) => finish!(blocking, context, chip.r#wake(), nothing),
//! ```
//!
//! There are thousands of arms, and every closure or iterator in one is compiled again for each. So
//! the arms call the helpers of tests/state/random/driver.rs wherever they can.

use is31fl_codegen::model::{
    Chip, Effect, EnumId, FieldKind, Packing, ParameterKind, PlaneId, RegisterId, Repeat, Sequence,
    Step,
};

/// The blocking or the async drivers.
#[derive(Clone, Copy)]
pub struct Flavor {
    /// The first argument of `finish!`, and the end of a function's name.
    pub name: &'static str,
    /// What follows `Chip` or `Display` in a driver's name.
    pub suffix: &'static str,
}

pub const FLAVORS: [Flavor; 2] = [
    Flavor {
        name: "blocking",
        suffix: "",
    },
    Flavor {
        name: "asynch",
        suffix: "Async",
    },
];

/// The function for the chip in `module`, which is called `m` within it.
pub fn function(chip: &Chip, module: &str, name: &str, flavor: Flavor) -> String {
    let Flavor {
        name: flavor,
        suffix,
    } = flavor;
    let mut arms = vec![arm("Init", "chip.init(&mut context.delay)", "nothing")];
    if !chip.detections.is_empty() {
        arms.push(arm(
            "TestLeds",
            "chip.test_leds(&mut context.delay)",
            "nothing",
        ));
    }
    if chip.sync.is_some() {
        arms.push(arm("Lead", "chip.synchronize(&mut [])", "nothing"));
    }
    arms.extend(chip.register_ids().flat_map(|id| register(chip, id)));
    arms.extend(chip.plane_ids().flat_map(|id| plane(chip, id)));
    arms.extend(chip.sequences.iter().map(|each| sequence(chip, each)));
    let arms = arms.concat().replace("FLAVOR", flavor);
    let protocol = if is_spi(chip) { "Spi" } else { "I2c" };
    format!(
        "fn {name}_{flavor}<B>(chip: &mut {module}::Chip{suffix}<B>, call: &ChipCall, context: &mut Context) -> Outcome
        where B: is31fl::Bus{suffix}<is31fl::protocol::{protocol}, Error = BusError> {{
            use {module} as m;
            match *call {{ {arms} _ => LACKING }}
        }}\n"
    )
}

pub fn is_spi(chip: &Chip) -> bool {
    matches!(chip.bus, is31fl_codegen::model::Bus::Spi { .. })
}

fn arm(pattern: &str, call: &str, answer: &str) -> String {
    format!("ChipCall::{pattern} => finish!(FLAVOR, context, {call}, {answer}),\n")
}

/// An expression that turns `code` into a value of the enum `values`, or else of `bits` bits.
fn typed(chip: &Chip, values: Option<EnumId>, bits: u8, code: &str) -> String {
    match values {
        Some(id) => format!(
            "m::{}::from_bits({code} as _).unwrap()",
            chip[id].about.name.pascal()
        ),
        None if bits == 1 => format!("{code} != 0"),
        None => format!(
            "({code} as u{}).try_into().unwrap()",
            bits.next_power_of_two().max(8)
        ),
    }
}

/// The argument that picks instance `code` of something repeated, or nothing if it is not repeated.
pub fn index<T>(chip: &Chip, repeat: Option<(Repeat, T)>, code: &str) -> String {
    repeat.map_or(String::new(), |(repeat, _)| {
        typed(chip, repeat.index, 8, code)
    })
}

fn plane_value(chip: &Chip, id: PlaneId, code: &str) -> String {
    typed(chip, chip[id].values, chip[id].value_bits(), code)
}

fn register(chip: &Chip, id: RegisterId) -> Vec<String> {
    let register = &chip[id];
    let name = &register.about.name;
    let owner = if register.hazard.is_some() {
        "chip.hazardous()"
    } else {
        "chip"
    };
    let instance = index(chip, chip.register_repeat(id), "instance");
    let handle = format!("{owner}.r#{}({instance})", name.snake());
    let arm = |access: &str, call: &str, answer: &str| {
        let pattern = format!("Register({id:?}, instance, RegisterCall::{access})");
        arm(&pattern, &format!("{handle}.{call}"), answer)
    };
    if register
        .effect
        .as_ref()
        .is_some_and(|effect| *effect != Effect::Identity)
    {
        return vec![arm("Trigger", "trigger()", "nothing")];
    }
    let store = |bits: &str| format!("(|r| *r = m::{}::from_bits(({bits}) as _))", name.pascal());
    let mut arms = Vec::new();
    if register.access.readable() {
        arms.push(arm("Read", "read()", "|r| Answer::Number(r.bits().into())"));
    }
    if register.is_setting() {
        let merged = store("u32::from(r.bits()) & !mask | bits & mask");
        arms.push(arm(
            "Write(bits)",
            &format!("write{}", store("bits")),
            "nothing",
        ));
        arms.push(arm(
            "Modify { mask, bits }",
            &format!("modify{merged}"),
            "nothing",
        ));
    }
    arms
}

fn plane(chip: &Chip, id: PlaneId) -> Vec<String> {
    let plane = &chip[id];
    let instance = index(chip, chip.plane_repeat(id), "instance");
    let handle = format!("chip.r#{}({instance})", plane.about.name.snake());
    let pattern = |access: &str| format!("Plane({id:?}, instance, PlaneCall::{access})");
    let arm =
        |access: &str, call: String| arm(&pattern(access), &format!("{handle}.{call}"), "nothing");
    let value = |code: &str| plane_value(chip, id, code);
    let mut arms = Vec::new();
    if plane.access.writable() {
        let of_led = value("context.code(led)");
        let values = format!("context.values(|code| {})", value("code"));
        arms.extend([
            arm("Fill(code)", format!("fill({})", value("code"))),
            arm("FillWith(_)", format!("fill_with(|led| {of_led})")),
            arm("Write(led, ..)", format!("write(led, &{values})")),
        ]);
        if plane.is_always_readable()
            || plane.field.is_some()
            || plane.places().all(|(_, cell)| cell.shift == 0)
            || matches!(plane.packing(), Packing::Word(_))
        {
            arms.push(arm("Set(led, _)", format!("set(led, {of_led})")));
        }
    }
    // With reserved codes, a reading is a `Result`.
    let is_plain = plane
        .values
        .is_none_or(|id| chip[id].values.len() == 1 << plane.value_bits());
    let (reading, code) = match (plane.values, plane.value_bits()) {
        (Some(id), _) => (
            format!("m::{}", chip[id].about.name.pascal()),
            "|value| value.bits().into()",
        ),
        (None, 1) => ("bool".into(), "u16::from"),
        (None, bits @ (8 | 16)) => (format!("u{bits}"), "u16::from"),
        (None, bits) => (
            format!("m::planes::values::{}", plane.about.name.pascal()),
            if bits > 8 {
                "|value| value.get()"
            } else {
                "|value| value.get().into()"
            },
        ),
    };
    let zero = value("0");
    if plane.access.readable() && !plane.is_windowed() && is_plain {
        arms.push(format!(
            "ChipCall::{} => {{
                let mut readings: Vec<{reading}> = vec![{zero}; len];
                let outcome = finish!(FLAVOR, context, {handle}.read(led, &mut readings), nothing);
                with_codes(outcome, &readings, {code})
            }}\n",
            pattern("Read(led, len)")
        ));
    }
    arms
}

fn sequence(chip: &Chip, sequence: &Sequence) -> String {
    let parameters = sequence.parameters.iter().enumerate();
    let arguments = parameters.map(|(position, parameter)| {
        let code = &format!("context.arguments[{position}]");
        match parameter.kind {
            ParameterKind::Field(field) => match chip[field].kind {
                FieldKind::Unit(_) => format!("Duration::from_micros({code}.into())"),
                FieldKind::Enum(id) => typed(chip, Some(id), 0, code),
                _ => typed(chip, None, chip[field].width, code),
            },
            ParameterKind::PlaneValue(id) => plane_value(chip, id, code),
            ParameterKind::RegisterIndex(id) => index(chip, chip.register_repeat(id), code),
            ParameterKind::FieldIndex(id) => {
                index(chip, chip[id].repeat.map(|repeat| (repeat, ())), code)
            }
            ParameterKind::PlaneIndex(id) => index(chip, chip.plane_repeat(id), code),
        }
    });
    let waits = sequence
        .steps
        .iter()
        .any(|step| matches!(step, Step::Wait(_)));
    let arguments: Vec<_> = arguments
        .chain(waits.then(|| "&mut context.delay".into()))
        .collect();
    let name = &sequence.about.name;
    let call = format!("chip.r#{}({})", name.snake(), arguments.join(", "));
    arm(
        &format!("Sequence({:?}, _)", name.as_str()),
        &call,
        "nothing",
    )
}
