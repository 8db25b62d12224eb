//! The instructions that single calls take, in programs shaped like real firmware.

use anyhow::{Result, ensure};

use crate::qemu::{Notes, run_all};
use crate::table::{Row, Target};
use crate::yardsticks;

/// What a row says, the name that the programs print it under, and its limit.
type Call = (&'static str, &'static str, Target);

/// The same with the figures of the regular and the irregular keyboard in place of a limit.
type KeyboardCall = (&'static str, &'static str, [u32; 2]);

/// The calls that the keyboard written by hand has too.
#[rustfmt::skip]
const FRAME_CALLS: [KeyboardCall; 11] = [
    ("idle step, plain",                  "Plain.idle",   [35, 35]),
    ("idle step, gamma",                  "Gamma.idle",   [35, 35]),
    ("idle step, gamma and cap",          "Capped.idle",  [35, 35]),
    ("worst step, plain",                 "Plain.step",   [1_622, 1_726]),
    ("worst step, gamma",                 "Gamma.step",   [2_039, 2_135]),
    ("worst step, gamma and cap",         "Capped.step",  [7_848, 7_705]),
    ("steps of a frame, plain",           "Plain.frame",  [13_854, 15_193]),
    ("steps of a frame, gamma",           "Gamma.frame",  [18_988, 20_255]),
    ("steps of a frame, gamma and cap",   "Capped.frame", [42_442, 48_203]),
    ("`set_pixel` on all keys",           "Plain.draw",   [6_769, 5_227]),
    ("`set_pixel` on all, gamma and cap", "Capped.draw",  [6_769, 5_227]),
];

#[rustfmt::skip]
const OTHER_CALLS: [KeyboardCall; 2] = [
    ("`fill`",                            "fill",         [2_627, 2_302]),
    ("`set_led`, last key",               "set_led",      [116, 126]),
];

/// The larger board has ten times the keys, and a quarter more on each chip.
#[rustfmt::skip]
const TENFOLD_CALLS: [Call; 11] = [
    ("idle step, plain",                "Plain.idle",   Target::near_ratio(3.94)),
    ("idle step, gamma and cap",        "Capped.idle",  Target::near_ratio(3.94)),
    ("one `set_pixel`",                 "set_pixel",    Target::near_ratio(1.01)),
    ("`set_led`, last key",             "set_led",      Target::near_ratio(1.0)),
    ("`flush` of one pixel",            "flush_pixel",  Target::near_ratio(1.52)),
    ("`fill`",                          "fill",         Target::near_ratio(10.04)),
    ("`set_pixel` on all keys",         "Plain.draw",   Target::near_ratio(10.17)),
    ("steps of a frame, plain",         "Plain.frame",  Target::near_ratio(10.23)),
    ("steps of a frame, gamma and cap", "Capped.frame", Target::near_ratio(10.36)),
    ("worst step, gamma and cap",       "Capped.step",  Target::near_ratio(4.08)),
    ("`test_leds` and its faults",      "test_leds",    Target::near_ratio(10.13)),
];

/// With the limits of keyboard number `keyboard`.
fn limits(calls: &[KeyboardCall], keyboard: usize) -> Vec<Call> {
    let limit =
        |&(what, name, figures): &KeyboardCall| (what, name, Target::near(figures[keyboard]));
    calls.iter().map(limit).collect()
}

fn alone(board: &str, ours: &Notes, calls: &[Call]) -> Result<Vec<Row>> {
    let row = |&(what, name, target): &Call| {
        Ok(Row::new(format!("{board}: {what}"), ours.highest(name)?).held_to(target))
    };
    calls.iter().map(row).collect()
}

fn beside(board: &str, ours: &Notes, other: (&str, &Notes), calls: &[Call]) -> Result<Vec<Row>> {
    let rows = alone(board, ours, calls)?.into_iter().zip(calls);
    rows.map(|(row, &(_, name, target))| Ok(row.against(other.0, other.1.highest(name)?, target)))
        .collect()
}

pub fn keyboard() -> Result<Vec<Row>> {
    yardsticks::check_keyboard()?;
    let [ours, by_hand] = run_all(["count_keyboard", "count_by_hand"])?;
    Ok([
        beside(
            "Keyboard",
            &ours,
            ("by hand", &by_hand),
            &limits(&FRAME_CALLS, 0),
        )?,
        alone("Keyboard", &ours, &limits(&OTHER_CALLS, 0))?,
    ]
    .concat())
}

pub fn irregular_keyboard() -> Result<Vec<Row>> {
    let [ours] = run_all(["count_irregular"])?;
    let calls = [&FRAME_CALLS[..], &OTHER_CALLS].concat();
    alone("Irregular", &ours, &limits(&calls, 1))
}

pub fn tenfold() -> Result<Vec<Row>> {
    let [large, keyboard, large_matrix, matrix] = run_all([
        "count_tenfold",
        "count_keyboard",
        "count_tenfold_matrix",
        "count_adafruit",
    ])?;
    ensure!(
        large.highest("faults")? == 10.0 * keyboard.highest("faults")?,
        "the large board does not have ten times the keyboard's faults"
    );
    let balance = [(
        "`set_white_balance`",
        "white_balance",
        Target::near_ratio(10.1),
    )];
    Ok([
        beside("Tenfold", &large, ("keyboard", &keyboard), &TENFOLD_CALLS)?,
        beside(
            "Tenfold",
            &large_matrix,
            ("Adafruit 13x9", &matrix),
            &balance,
        )?,
    ]
    .concat())
}

pub fn is31fl3741() -> Result<Vec<Row>> {
    let [matrix, chip] = run_all(["count_adafruit", "count_3741"])?;
    let calls = [
        ("idle `flush`", "idle", Target::near(67)),
        ("`set_white_balance`", "white_balance", Target::near(12_547)),
    ];
    let mut rows = alone("Adafruit 13x9", &matrix, &calls)?;
    for (what, spacing) in [("one LED", 351), ("every fourth", 4), ("all LEDs", 1)] {
        let spent = |name| chip.highest(&format!("{name}.{spacing}"));
        let what = format!("3741, max write 32: `flush` of {what}");
        let row = Row::new(what, spent("limited")?);
        rows.push(row.against("no limit", spent("unlimited")?, Target::None));
    }
    for (what, name, leds) in [
        ("`fill`", "fill", 351.0),
        ("`write` of the first 4", "write_first", 4.0),
        ("`write` of the last 4", "write_last", 4.0),
        ("`set`", "set", 1.0),
    ] {
        let each = (chip.highest(name)? / leds).round();
        rows.push(Row::new(format!("3741 scaling, per LED: {what}"), each));
    }
    Ok(rows)
}
