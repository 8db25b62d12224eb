//! Describes a run of bytes in a plane by the LEDs that it reaches.

use is31fl_codegen::model::{Led, PlaneId};
use is31fl_sim::machine::Machine;

use super::codes::{Code, Extent, codes};
use crate::decode::plural::count;

/// How many LEDs of a burst are named.
const LEDS_NAMED: usize = 4;

/// Such as `SW1/CS6 = 255, SW1/CS7 = 64` or `18 LEDs from SW1/CS1 to SW2/CS6, all 1`. `bytes` are
/// addresses with their values.
pub fn describe(machine: &Machine, id: PlaneId, page: Option<u8>, bytes: &[(u8, u8)]) -> String {
    let map = &machine.map;
    let plane = &map.chip[id];
    let mut codes = codes(machine, id, page, &bytes.iter().copied().collect());
    let name = |Code { value, extent }| {
        let named = plane
            .values
            .and_then(|values| map.chip[values].value_of(value.into()));
        match extent {
            Extent::Whole => {
                named.map_or_else(|| value.to_string(), |named| named.about.name.to_string())
            }
            Extent::LowBits => format!("{value} (low bits)"),
            Extent::HighBits => format!("{value} (high bits)"),
        }
    };
    let pins = |led: Led| format!("SW{}/CS{}", led.sw, led.cs);
    let list = |codes: &[(Led, Code)]| {
        let named = codes.iter().take(LEDS_NAMED);
        let mut named: Vec<_> = named
            .map(|&(led, code)| format!("{} = {}", pins(led), name(code)))
            .collect();
        if codes.len() > LEDS_NAMED {
            named.push(format!("and {} more", codes.len() - LEDS_NAMED));
        }
        named.join(", ")
    };
    match codes[..] {
        [] if plane.is_windowed() => "LEDs that the capture does not choose".to_owned(),
        [] => "a hole between LEDs".to_owned(),
        [(first, code), .., (last, _)] if codes.len() > LEDS_NAMED => {
            let span = format!(
                "{} from {} to {}",
                count(codes.len(), "LED"),
                pins(first),
                pins(last)
            );
            if codes.iter().all(|&(_, other)| other == code) {
                return format!("{span}, all {}", name(code));
            }
            // Zeros can differ in their `extent`, where the message has only some bytes of an LED.
            if codes.iter().all(|&(_, code)| code.value == 0) {
                return format!("{span}, all {}", name(Code::ZERO));
            }
            let total = codes.len();
            codes.retain(|&(_, code)| code.value != 0);
            let rest = if codes.len() < total {
                format!("; the rest {}", name(Code::ZERO))
            } else {
                String::new()
            };
            format!("{span}: {}{rest}", list(&codes))
        }
        _ => list(&codes),
    }
}
