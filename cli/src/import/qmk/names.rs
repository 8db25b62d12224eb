//! QMK's names for chips, LEDs and settings, in current trees and in older ones.

use is31fl_codegen::model::Led;
use is31fl_devices::CHIPS;

/// QMK's features for LEDs of three colours and of one.
pub const FEATURES: [&str; 2] = ["rgb_matrix", "led_matrix"];

/// QMK's names for settings, each with the fields that a chip's description may have for it. Pull
/// resistors go by their direction, since QMK has the lines exchanged for some chips.
const FIELDS: [(&[&str], &[&str]); 6] = [
    (
        &["GLOBAL_CURRENT", "GLOBAL_CURRENT_MAX", "GLOBALCURRENT"],
        &["global_current.level"],
    ),
    (
        &["PWM_FREQUENCY"],
        &["configuration.pwm_frequency", "pwm_clock.frequency"],
    ),
    (
        &["SW_PULLUP", "CS_PULLUP", "SWPULLUP"],
        &["sw_pull_up.resistor", "pull.cs_up"],
    ),
    (
        &["CS_PULLDOWN", "SW_PULLDOWN", "CSPULLUP"],
        &["cs_pull_down.resistor", "pull.sw_down"],
    ),
    (&["PHASE_CHANNEL"], &["scan_phase.scan_lines"]),
    (&["SYNC"], &["configuration.sync", "spread_spectrum.sync"]),
];

/// The fields, as "register.field", in which a chip may keep one of QMK's settings.
pub fn fields_for(setting: &str) -> Option<&'static [&'static str]> {
    let (_, paths) = FIELDS.iter().find(|(names, _)| names.contains(&setting))?;
    Some(paths)
}

/// Whether the text can be the name of a macro or of a make variable.
pub fn is_identifier(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// The name of the make variable and the macro that turn a feature on.
pub fn enable(feature: &str) -> String {
    format!("{}_ENABLE", feature.to_uppercase())
}

/// The name of the built-in description for what QMK calls a driver.
pub fn built_in(driver: &str) -> Option<&'static str> {
    let name = match driver {
        "ckled2001" => "snled27351",
        "aw" | "aw20216" => "aw20216s",
        name => name,
    };
    CHIPS
        .iter()
        .map(|chip| chip.name)
        .find(|&known| known == name)
}

/// Whether one of the words of an identifier stands for a chip.
pub fn names_a_chip(identifier: &str) -> bool {
    identifier.to_uppercase().split('_').any(is_chip)
}

/// Whether a word in upper case stands for a chip or a family of chips, as `IS31FL3733` and `ISSI`
/// do.
pub fn is_chip(word: &str) -> bool {
    let is_numbered = |maker| {
        let number = word.strip_prefix(maker).unwrap_or_default();
        number.bytes().take_while(u8::is_ascii_digit).count() >= 4
    };
    let families = ["IS31", "IS32", "SNLED", "CKLED"];
    ["ISSI", "AW"].contains(&word)
        || families.iter().any(|family| word.starts_with(family))
        || ["AW", "SN"].into_iter().any(is_numbered)
}

/// Whether this is the C type of an entry in a table of LEDs, such as `is31fl3733_led_t`.
pub fn is_led_type(name: &str) -> bool {
    let driver = name.strip_suffix("_led_t").or(name.strip_suffix("_led"));
    driver.is_some_and(|driver| driver == "is31" || built_in(driver).is_some())
}

/// Whether this is QMK's name for the table of LEDs. In older trees, `g_is31_leds` serves every
/// chip.
pub fn is_led_table(name: &str) -> bool {
    name == "g_is31_leds" || chip_of_table(name).is_some()
}

/// The built-in description that a table such as `g_is31fl3733_leds` is named after.
pub fn chip_of_table(name: &str) -> Option<&'static str> {
    built_in(name.strip_prefix("g_")?.strip_suffix("_leds")?)
}

/// The LED that a name stands for. `SW2_CS5`, `CS5_SW2`, `CB2_CA5`, `C2_5` and `B_5` are all
/// SW2/CS5, and `OUT5` is SW1/CS5.
pub fn led(name: &str) -> Option<Led> {
    let line = |word: &str, prefix: &str| word.strip_prefix(prefix)?.parse::<u8>().ok();
    let Some((left, right)) = name.split_once('_') else {
        return line(name, "OUT").map(|cs| Led { sw: 1, cs });
    };
    let sw_by_letter = match left.as_bytes() {
        &[letter @ b'A'..=b'L'] => Some(letter - b'A' + 1),
        _ => None,
    };
    let (sw, cs) = line(left, "SW")
        .zip(line(right, "CS"))
        .or(line(right, "SW").zip(line(left, "CS")))
        .or(line(left, "CB").zip(line(right, "CA")))
        .or(line(left, "C").zip(line(right, "")))
        .or(sw_by_letter.zip(line(right, "")))?;
    Some(Led { sw, cs })
}
