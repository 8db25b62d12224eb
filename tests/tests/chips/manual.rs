//! The tables of chips against functions in docs/functions.md say what the descriptions say.

use is31fl_codegen::model::{Chip, Device, Role};
use is31fl_codegen::{Source, load};

const PAGE: &str = include_str!("../../../docs/functions.md");

fn has(chip: &Chip, column: &str) -> bool {
    let call = |name: &str| {
        chip.sequences
            .iter()
            .any(|it| it.about.name.snake() == name)
    };
    match column {
        "[Sleep]" => call("reset") && call("sleep") && call("wake"),
        "[SDB]" => chip.sdb.is_some(),
        "[LED test]" => !chip.detections.is_empty(),
        "[Breathing]" => call("start_breathing"),
        "[Animation]" => call("start_animation"),
        "[Blink, fade]" => call("start_blinking") && call("start_fading"),
        "[Audio]" => call("set_audio_modulation"),
        "[Interrupts]" => call("take_interrupts"),
        "[Identity]" => call("check_identity"),
        "[Global current]" => {
            call("set_global_current") || call("set_row_current") || call("set_all_output_currents")
        }
        "[Scaling]" => chip.plane_with(Role::Scaling).is_some() || call("set_output_current"),
        "[Power budget]" => chip.current.is_some(),
        "[PWM frequency]" => call("set_pwm_frequency"),
        "[Pulls]" => call("set_pulls"),
        "[Scan lines]" => call("set_scan_lines"),
        "[Phase]" => call("set_phase_shift"),
        "[Sync]" => chip.sync.is_some(),
        "[Test mode]" => call("leave_test_mode"),
        _ => panic!("nothing decides the column {column}"),
    }
}

fn cells(row: &str) -> Vec<&str> {
    row.trim_matches('|').split('|').map(str::trim).collect()
}

#[test]
fn every_row_is_true() {
    let mut rows = 0;
    let mut lines = PAGE.lines();
    while let Some(head) = lines.find(|line| line.starts_with("| Chip | [")) {
        for row in lines.by_ref().skip(1).take_while(|line| !line.is_empty()) {
            let name = cells(row)[0];
            let source = Source::BuiltIn(name.to_lowercase());
            let Device::Chip(chip) = load(&source).unwrap().device else {
                panic!("{name} is no chip");
            };
            let mark = |column: &&str| if has(&chip, column) { " ✓ |" } else { " |" };
            let marks: String = cells(head)[1..].iter().map(mark).collect();
            assert_eq!(row, format!("| {name} |{marks}"));
            rows += 1;
        }
    }
    // Not the number of built-in chips: adding one takes its description and nothing else.
    assert!(rows >= 2 * 21, "only {rows} rows were found");
}
