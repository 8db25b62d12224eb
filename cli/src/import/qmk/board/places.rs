//! Gives the pixels their positions, kinds and keys, from `g_led_config` or else from the JSON.

use is31fl_codegen::model::{PixelKind, Place};

use super::pixels::Pixel;
use crate::import::qmk::c::Value;
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation, Warnings, count};
use crate::import::qmk::json::Json;
use crate::import::qmk::keyboard::Keyboard;

/// QMK's number for the LED of a key that has none.
const NO_LED: u8 = 255;
/// QMK's `LED_FLAG_ALL`.
const ALL_FLAGS: u8 = 0xFF;
/// QMK's flags for an LED: the name, the bit, and the kind that a board file has for it.
const FLAGS: [(&str, u8, PixelKind); 4] = [
    ("LED_FLAG_MODIFIER", 1, PixelKind::Modifier),
    ("LED_FLAG_UNDERGLOW", 2, PixelKind::Underglow),
    ("LED_FLAG_KEYLIGHT", 4, PixelKind::Key),
    ("LED_FLAG_INDICATOR", 8, PixelKind::Indicator),
];

/// Adds places to the pixels of QMK's own table. Further tables have none.
pub fn add(
    pixels: &mut [Pixel],
    keyboard: &Keyboard,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    let listed = pixels.iter().filter(|pixel| pixel.table == 0).count();
    let in_json = keyboard.json_files.get(&[keyboard.feature(), "layout"]);
    let (places, location) = match (&keyboard.build.led_config, in_json) {
        (Some(table), _) => (from_c(&table.value, warnings)?, &table.name.location),
        (None, Some(list)) => {
            let places = list.items().iter().map(|entry| from_json(entry, warnings));
            (places.collect(), &list.location)
        }
        (None, None) => {
            let text = "these LEDs get no positions, kinds or keys: the keyboard has neither \
                        `g_led_config` nor a `layout` of LEDs in its JSON";
            warnings.add(keyboard.main_table().name.location.diagnostic(text));
            return Ok(());
        }
    };
    if places.len() != listed {
        let consequence = if places.len() > listed {
            "the others, which may be WS2812s, are left out"
        } else {
            "the others have no position"
        };
        let placed = count(places.len(), "LED");
        let text = format!("this places {placed} and the chips have {listed}");
        warnings.add(location.diagnostic(text).so(consequence));
    }
    for (pixel, place) in pixels[..listed].iter_mut().zip(places) {
        pixel.place = place;
    }
    Ok(())
}

/// The place in an entry such as `{"matrix": [0, 1], "x": 16, "y": 0, "flags": 4}`.
fn from_json(entry: &Json, warnings: &mut Warnings) -> Place {
    // QMK takes what is left out as 0.
    let number = |key| entry.get(key).map_or(Ok(0), Json::number);
    let position = number("x").and_then(|x| Ok([x, number("y")?]));
    let mut place = Place {
        position: warnings.ok_or_warn(position, "the LED has no position"),
        ..Place::default()
    };
    if let Some(key) = entry.get("matrix") {
        place
            .keys
            .extend(warnings.ok_or_warn(row_and_column(key), "the LED has no key"));
    }
    let flags = entry.get("flags").map_or(Ok(0), Json::number);
    add_kinds(&mut place, flags, &entry.location, warnings);
    place
}

fn row_and_column(key: &Json) -> Result<[u8; 2], Diagnostic> {
    match key.items() {
        [row, column] => Ok([row.number()?, column.number()?]),
        _ => Err(key.location.diagnostic("this is no row and column")),
    }
}

/// The places in `g_led_config`, which has three lists: the LED of each key by row and column, the
/// position of each LED, and the flags of each LED.
fn from_c(table: &Value, warnings: &mut Warnings) -> Result<Vec<Place>, Diagnostic> {
    let lists = table.items(&["matrix_co", "point", "flags"])?;
    let list = |position: usize| match lists.get(position) {
        Some(Some(list)) => list.items(&[]),
        _ => Ok(Vec::new()),
    };
    let rows = list(0)?;
    let points = list(1)?;
    let flags = list(2)?;
    if points.len() != flags.len() {
        let positions = count(points.len(), "position");
        let text = format!("this has {positions}, but {}", count(flags.len(), "flag"));
        warnings.add(table.location.diagnostic(text));
    }
    let mut places = vec![Place::default(); points.len().max(flags.len())];
    for (place, point) in places.iter_mut().zip(points) {
        if let Some(point) = point {
            place.position = warnings.ok_or_warn(position(point), "the LED has no position");
        }
    }
    for (place, flags) in places.iter_mut().zip(flags) {
        if let Some(flags) = flags {
            add_kinds(
                place,
                flags.number_with(&constant),
                &flags.location,
                warnings,
            );
        }
    }
    for (row, keys) in (0..=u8::MAX).zip(rows) {
        if let Some(keys) = keys {
            add_keys(&mut places, row, keys, warnings);
        }
    }
    Ok(places)
}

/// Adds each key of a row to the place of its LED.
fn add_keys(places: &mut [Place], row: u8, keys: &Value, warnings: &mut Warnings) {
    let keys = warnings.ok_or_warn(keys.items(&[]), "its keys have no LEDs");
    for (column, key) in (0..=u8::MAX).zip(keys.unwrap_or_default()) {
        let Some(key) = key else { continue };
        let problem = match key.number_with::<u8>(&constant) {
            Ok(NO_LED) => continue,
            Ok(led) if usize::from(led) < places.len() => {
                places[usize::from(led)].keys.push([row, column]);
                continue;
            }
            Ok(led) => key.location.diagnostic(format!("there is no LED {led}")),
            Err(problem) => problem,
        };
        warnings.add(problem.so(&format!("the key at row {row}, column {column} has none")));
    }
}

fn position(point: &Value) -> Result<[i16; 2], Diagnostic> {
    match point.items(&["x", "y"])?[..] {
        [Some(x), Some(y)] => Ok([coordinate(x)?, coordinate(y)?]),
        _ => Err(point.location.diagnostic("this is not `{x, y}`")),
    }
}

/// An x or a y. A fraction is cut off, as it is in C.
fn coordinate(value: &Value) -> Result<i16, Diagnostic> {
    if let [only] = &value.tokens[..]
        && let Some((whole, _)) = only.text.split_once('.')
        && let Ok(whole) = whole.parse()
    {
        return Ok(whole);
    }
    value.number_with(&constant)
}

/// The value of a constant from QMK's headers.
fn constant(name: &str) -> Option<i64> {
    let value = match name {
        "NO_LED" => NO_LED,
        "LED_FLAG_ALL" => ALL_FLAGS,
        "LED_FLAG_NONE" => 0,
        _ => FLAGS.iter().find(|(flag, ..)| *flag == name)?.1,
    };
    Some(value.into())
}

fn add_kinds(
    place: &mut Place,
    flags: Result<u8, Diagnostic>,
    location: &SourceLocation,
    warnings: &mut Warnings,
) {
    let flags = warnings
        .ok_or_warn(flags, "the LED is of no kind")
        .unwrap_or(0);
    let mut unknown = flags;
    for (_, bit, kind) in FLAGS {
        if flags & bit != 0 {
            place.kinds.insert(kind);
            unknown &= !bit;
        }
    }
    if unknown != 0 && flags != ALL_FLAGS {
        let text = format!("the flag {unknown:#04X} is the keyboard's own, and is left out");
        warnings.add(location.diagnostic(text));
    }
}
