//! What QMK's build derives from a keyboard's processor.

use crate::import::qmk::c::{Macros, tokens_at};
use crate::import::qmk::diagnostic::SourceLocation;
use crate::import::qmk::make::{Operator, Variables};

/// The processors that ChibiOS runs on: how the name begins, then QMK's family, series and core.
const CHIBIOS: [[&str; 4]; 17] = [
    ["STM32F0", "STM32", "STM32F0xx", "cortex-m0"],
    ["STM32F1", "STM32", "STM32F1xx", "cortex-m3"],
    ["STM32F3", "STM32", "STM32F3xx", "cortex-m4"],
    ["STM32F4", "STM32", "STM32F4xx", "cortex-m4"],
    ["STM32G0", "STM32", "STM32G0xx", "cortex-m0plus"],
    ["STM32G4", "STM32", "STM32G4xx", "cortex-m4"],
    ["STM32H7", "STM32", "STM32H7xx", "cortex-m7"],
    ["STM32L4", "STM32", "STM32L4xx", "cortex-m4"],
    ["MKL26", "KINETIS", "KL2x", "cortex-m0plus"],
    ["MK20", "KINETIS", "K20x", "cortex-m4"],
    ["MK64", "KINETIS", "K60x", "cortex-m4"],
    ["MK66", "KINETIS", "MK66F18", "cortex-m4"],
    ["RP2040", "RP", "RP2040", "cortex-m0plus"],
    ["WB32F3G71", "WB32", "WB32F3G71xx", "cortex-m3"],
    ["WB32FQ95", "WB32", "WB32FQ95xx", "cortex-m3"],
    ["AT32F415", "AT32", "AT32F415", "cortex-m4"],
    ["GD32VF103", "GD32V", "GD32VF103", "rv32imac"],
];

pub struct Processor {
    name: String,
    location: SourceLocation,
    platform: Platform,
}

/// The layer that QMK runs on, which follows from the processor.
enum Platform {
    Avr,
    ChibiOs {
        family: &'static str,
        series: &'static str,
        core: &'static str,
    },
    Unknown,
}

impl Processor {
    /// Reads `MCU`, and sets the variables that post_rules.mk may test.
    pub fn select(variables: &mut Variables) -> Option<Self> {
        let (name, location) = variables.value("MCU")?;
        let location = location.clone();
        let platform = match CHIBIOS.iter().find(|[start, ..]| name.starts_with(start)) {
            Some(&[_, family, series, core]) => Platform::ChibiOs {
                family,
                series,
                core,
            },
            None if name.starts_with("at") => Platform::Avr,
            None => Platform::Unknown,
        };
        let mut set =
            |variable, value| variables.assign(variable, Operator::Recursive, value, &location);
        set("MCU_ORIG", &name);
        match platform {
            Platform::Avr => set("PLATFORM_KEY", "avr"),
            Platform::ChibiOs {
                family,
                series,
                core,
            } => {
                set("PLATFORM_KEY", "chibios");
                set("MCU", core);
                set("MCU_ARCH", core);
                set("MCU_FAMILY", family);
                set("MCU_SERIES", series);
            }
            Platform::Unknown => {}
        }
        Some(Self {
            name,
            location,
            platform,
        })
    }

    /// Defines the macros of the processor and the bootloader, and marks other platforms' as
    /// undefined.
    pub fn define(&self, variables: &Variables, macros: &mut Macros) {
        let mut lines = Vec::new();
        let variable_of = [
            ("MCU", "MCU_ORIG"),
            ("MCU_ARCH", "MCU_ARCH"),
            ("MCU_FAMILY", "MCU_FAMILY"),
            ("MCU_SERIES", "MCU_SERIES"),
            ("BOARD", "BOARD"),
        ];
        for (name, variable) in variable_of {
            if let Some((value, _)) = variables.value(variable) {
                lines.push(format!("QMK_{name} {value}"));
                lines.push(format!("QMK_{name}_{} 1", as_word(&value)));
            }
        }
        if let Some((bootloader, _)) = variables.value("BOOTLOADER") {
            lines.push(format!("BOOTLOADER_{} 1", as_word(&bootloader)));
        }
        let absent: &[&str] = match self.platform {
            Platform::Avr => {
                lines.push("__AVR__ 1".to_owned());
                lines.push(format!("__AVR_{}__ 1", avr_spelling(&self.name)));
                &["__arm__", "PROTOCOL_CHIBIOS", "MCU_STM32", "MCU_RP"]
            }
            Platform::ChibiOs { family, core, .. } => {
                lines.push("PROTOCOL_CHIBIOS 1".to_owned());
                lines.push(format!("MCU_{family} 1"));
                if core.starts_with("cortex") {
                    lines.push("__arm__ 1".to_owned());
                }
                &["PROTOCOL_LUFA", "PROTOCOL_VUSB", "MCU_STM32", "MCU_RP"]
            }
            Platform::Unknown => &[],
        };
        for name in absent {
            macros.undefine(name);
        }
        if !matches!(self.platform, Platform::Unknown) {
            macros.close_prefix("QMK_MCU_");
            macros.close_prefix("__AVR_");
        }
        for line in lines {
            macros.define(&tokens_at(&line, &self.location));
        }
    }
}

/// A value as it appears in the name of a macro: "cortex-m4" is `CORTEX_M4`.
fn as_word(value: &str) -> String {
    let word = value.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    word.to_uppercase()
}

/// GCC spells "atmega32u4" as `ATmega32U4`, and "at90usb1286" as `AT90USB1286`.
fn avr_spelling(name: &str) -> String {
    name.to_uppercase()
        .replace("MEGA", "mega")
        .replace("TINY", "tiny")
}
