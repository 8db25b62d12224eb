//! The settings of config.h, and the start-up values that they become.

use super::{Checkout, Imported, ONE_PLACE, table};

/// Imports a keyboard with one pixel on SW1 to SW3, whose `settings` begin on line 2 of config.h.
/// A `$` in them stands for the chip's name in upper case.
fn import(chip: &str, settings: &str) -> Imported {
    let prefix = chip.to_uppercase();
    let settings = settings.replace('$', &prefix);
    let address = match chip {
        "aw20216s" => format!("#define {prefix}_CS_PIN_1 B13"),
        _ => format!("#define {prefix}_I2C_ADDRESS_1 0x30"),
    };
    let source = table(chip, "{0, SW1_CS1, SW2_CS1, SW3_CS1}");
    Checkout::new(ONE_PLACE, &format!("{address}\n{settings}"), &source).import(&[])
}

#[test]
fn settings_become_start_up_values() {
    let cases = [
        (
            "is31fl3733",
            "$_GLOBAL_CURRENT (255 / 5)",
            "values.global_current.level = 51",
        ),
        (
            "is31fl3733",
            "$_SW_PULLUP $_PUR_0K5_OHM",
            r#"values.sw_pull_up.resistor = "ohms_500""#,
        ),
        (
            "is31fl3733",
            "ISSI_CSPULLUP 0b101",
            r#"values.cs_pull_down.resistor = "ohms_8000""#,
        ),
        (
            "is31fl3733",
            "$_SYNC_1 $_SYNC_MASTER",
            r#"values.configuration.sync = "master""#,
        ),
        (
            "is31fl3741",
            "$_CONFIGURATION 0x11",
            r#"values.configuration.scan_lines = "eight""#,
        ),
        (
            "is31fl3743a",
            "$_CS_PULLUP $_PUR_1K_OHM",
            r#"values.pull.cs_up = "ohms_1000_always""#,
        ),
        (
            "is31fl3743a",
            "$_SW_PULLDOWN $_PDR_1K_OHM_SW_OFF",
            r#"values.pull.sw_down = "ohms_1000""#,
        ),
        (
            "snled27351",
            "$_PHASE_CHANNEL $_SCAN_PHASE_6_CHANNEL",
            r#"values.scan_phase.scan_lines = "six""#,
        ),
        (
            "snled27351",
            "PHASE_CHANNEL MSKPHASE_9CHANNEL",
            r#"values.scan_phase.scan_lines = "nine""#,
        ),
        (
            "snled27351",
            "$_CURRENT_TUNE { 0x40, 0x40, 0x40, 0xFF }",
            "fill.scaling = 64",
        ),
        ("aw20216s", "$_SCALING_MAX 90", "fill.scaling = 90"),
    ];
    for (chip, setting, line) in cases {
        let imported = import(chip, &format!("#define {setting}"));
        assert!(
            imported.text.lines().any(|written| written == line),
            "{setting}:\n{}",
            imported.text
        );
        imported.assert_warns(&[]);
    }
}

#[test]
fn a_pwm_frequency_takes_the_version_of_the_chip_that_has_one() {
    let settings =
        "#define $_PWM_FREQUENCY $_PWM_FREQUENCY_1K05_HZ\n#define $_SW_PULLUP $_PUR_8K_OHM";
    let imported = import("is31fl3733", settings);
    let part = &imported.board.parts[0];
    assert_eq!(part.chip.header.name, "IS31FL3733B");
    // PFS is 100b for 1.05 kHz, and PUR 101b for 8 kΩ.
    assert_eq!(
        part.values
            .iter()
            .map(|value| value.code)
            .collect::<Vec<_>>(),
        [4, 5]
    );
    imported.assert_warns(&[("only the IS31FL3733B", "config.h:2")]);
}

#[test]
fn an_uneven_current_tune_gives_no_led_more_than_qmk_does() {
    let imported = import(
        "snled27351",
        "#define $_CURRENT_TUNE \\\n { 200, 200, 100, 1 }",
    );
    assert_eq!(imported.board.parts[0].fills[0].1, 100);
    imported.assert_warns(&[(
        "write 200 and call `set_white_balance([255, 255, 128])`",
        "config.h:2",
    )]);
}

#[test]
fn what_cannot_be_carried_over_is_named() {
    let settings = "#define $_PHASE_CHANNEL $_SCAN_PHASE_2_CHANNEL
        #define $_SDB_PIN B16
        #define $_GLOBAL_CURRENT 10
        #define $_CURRENT_TUNE { BRIGHT }
        #define $_I2C_TIMEOUT 5
        #define RGB_MATRIX_MAXIMUM_BRIGHTNESS 120
        #define DEBOUNCE 5";
    let imported = import("snled27351", settings);
    let part = &imported.board.parts[0];
    assert!(part.values.is_empty() && part.fills.is_empty());
    imported.assert_warns(&[
        ("SW3/CS1 would never light", "config.h:2"),
        ("drive pin B16 high", "config.h:3"),
        ("the SNLED27351 has no such setting", "config.h:4"),
        ("`BRIGHT` is no number", "config.h:5"),
        ("`SNLED27351_I2C_TIMEOUT` is left out", "config.h:6"),
        ("`set_brightness(120)`", "config.h:7"),
    ]);
}
