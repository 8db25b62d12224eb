//! Makefiles, and what QMK's build derives from them.

use super::{ADDRESS, Checkout, Imported, ONE_PLACE, one_led};

/// A keyboard whose current is the macro `LEVEL`.
fn checkout(rules: &str) -> Checkout {
    let config = format!("{ADDRESS}#define IS31FL3733_GLOBAL_CURRENT LEVEL");
    Checkout::new(ONE_PLACE, &config, &one_led()).with("pad/rules.mk", rules)
}

/// Asserts that `LEVEL` comes out as 16 with no warning. `case` is shown if it does not.
#[track_caller]
fn assert_level_16(checkout: &Checkout, case: &str) {
    let imported = checkout.import(&[]);
    assert_eq!(
        imported.current(),
        Some("16"),
        "{case}\n{}",
        imported.warnings
    );
    imported.assert_warns(&[]);
}

#[test]
fn variables_conditions_and_functions_work_as_in_make() {
    let cases = [
        "SRC += matrix.c \\\n    iface.c\nN = 16",
        "N = 16\n# A comment goes on \\\nN = 1",
        "N = $(LATER)\nLATER = 16",
        "A = 16\nN := ${A}\nA = 1",
        "N ?= 16\nN ?= 1",
        "export N = 16",
        "A = 6\nN_6 = 16\nN = $(N_$A)",
        "N = 16\ndefine UNUSED\nN = 1\nendef",
        "N = 16\nflash: all\n\tN=1 ./flash\nflash: N = 2",
        "A = b\nifeq ($(A), a)\nN = 1\nelse ifeq \"$(A)\" 'b'\nN = 16\nelse\nN = 2\nendif",
        "A = a\nifneq ($(A),a)\n  ifdef A\n  N = 1\n  else\n  N = 2\n  endif\nelse\n\tN = 16\nendif # A",
        "A =\nN = 16\nifdef A\nN = 1\nendif",
        "A = yes # The space stays.\nN = 16\nifeq ($(A),yes)\nN = 1\nendif",
        "A = yes # Not here.\nifeq ($(strip $(A)),yes)\nN = 16\nendif",
        "A = 1.c\nA += 16.h\nN = $(patsubst %.h,%,$(filter-out %.c,$(A)))",
        "A = x/16.c\nN = $(notdir $(A:.c=))",
        "N = $(if $(findstring pa,$(KEYBOARD)),$(subst x,6,1x),1)",
        "N = $(if $(wildcard $(KEYBOARD_PATH_1)/*.json),16,1)",
    ];
    for case in cases {
        assert_level_16(
            &checkout(&format!("{case}\nOPT_DEFS += -DLEVEL=$(N)\n")),
            case,
        );
    }
}

#[test]
fn a_definition_may_be_quoted_or_apart_from_its_option() {
    for flags in [
        "OPT_DEFS += -DLEVEL=\"(8 + 8)\"",
        "CFLAGS += -O2 -D LEVEL=16",
    ] {
        assert_level_16(&checkout(flags), flags);
    }
}

#[test]
fn includes_are_followed_and_vpath_finds_sources_and_headers() {
    let radio = "HERE := $(dir $(lastword $(MAKEFILE_LIST)))
        -include $(HERE)absent.mk
        include $(TOP_DIR)/$(HERE)more/lights.mk";
    let lights = "VPATH += $(HERE)more\nSRC += lights.c";
    let config = format!("{ADDRESS}#include \"level.h\"");
    let checkout = Checkout::new(ONE_PLACE, &config, "")
        .with("pad/rules.mk", "include keyboards/common/radio.mk")
        .with("common/radio.mk", radio)
        .with("common/more/lights.mk", lights)
        .with("common/more/lights.c", one_led())
        .with("common/more/level.h", "#define ISSI_GLOBALCURRENT 16");
    assert_level_16(&checkout, "");
}

#[test]
fn the_json_counts_after_rules_mk_and_before_post_rules_mk() {
    let json = ONE_PLACE.replacen('{', r#"{"features": {"a": true, "b": true}, "#, 1);
    let test = "ifeq ($(A_ENABLE)$(B_ENABLE),yesno)\nOPT_DEFS += -DLEVEL=16\nendif";
    let late = checkout("B_ENABLE = no").with("pad/post_rules.mk", test);
    assert_level_16(&late.with("pad/keyboard.json", &json), "post_rules.mk");

    let early = format!("B_ENABLE = no\ninclude $(shell qmk generate-rules-mk)\n{test}");
    assert_level_16(
        &checkout(&early).with("pad/keyboard.json", &json),
        "rules.mk",
    );
}

#[test]
fn what_cannot_be_followed_is_a_warning() {
    let cases = [
        (
            "include keyboards/gone.mk",
            "`keyboards/gone.mk` is not in the checkout",
        ),
        (
            "include $(shell ./make-rules)",
            "`$(shell ./make-rules)` is not carried out",
        ),
        ("$(eval OPT_DEFS += -DX)", "`eval` is not carried out"),
        (
            "include keyboards/pad/rules.mk keyboards/pad/rules.mk",
            "go on too long",
        ),
        ("ifdef KEYBOARD", "no `endif`"),
    ];
    for (line, words) in cases {
        let imported = checkout(&format!("OPT_DEFS += -DLEVEL=16\n{line}")).import(&[]);
        imported.assert_warns(&[(words, "rules.mk:2")]);
    }
    let config = format!("{ADDRESS}#include \"gone.h\"\n#include \"config_common.h\"");
    let imported = Checkout::new(ONE_PLACE, &config, &one_led()).import(&[]);
    imported.assert_warns(&[("\"gone.h\"", "config.h:2")]);
}

#[test]
fn a_variable_that_never_ends_does_not_stop_the_import() {
    let doubling: String = (0..60)
        .map(|n| format!("V{n} = $(V{0})$(V{0})\n", n + 1))
        .collect();
    let rules = format!(
        "{doubling}V60 = x\nLOOP = $(LOOP)\nSRC += $(V0) $(LOOP) $(é $é\nOPT_DEFS = -DLEVEL=16"
    );
    assert_level_16(&checkout(&rules), "");
}

#[test]
fn the_processor_and_the_folders_decide_conditions() {
    let cases = [
        (
            "STM32L432",
            "defined(QMK_MCU_STM32L432) && !defined(QMK_MCU_STM32F401)",
        ),
        (
            "STM32F401",
            "defined(QMK_MCU_SERIES_STM32F4XX) && defined(QMK_MCU_FAMILY_STM32)",
        ),
        (
            "RP2040",
            "defined(MCU_RP) && defined(QMK_MCU_ARCH_CORTEX_M0PLUS) && !defined(__AVR__)",
        ),
        (
            "atmega32u4",
            "defined(__AVR_ATmega32U4__) && !defined(PROTOCOL_CHIBIOS)",
        ),
        (
            "atmega32u4",
            "defined(KEYBOARD_pad_v2) && KEYBOARD_pad && !KEYBOARD_pad_v1",
        ),
    ];
    for (processor, condition) in cases {
        let config = format!("#if {condition}\n#define LEVEL 16\n#else\n#define LEVEL 1\n#endif");
        let json = format!(r#"{{"processor": "{processor}"}}"#);
        let rules = format!("MCU = {processor}");
        for (file, text) in [("pad/v2/keyboard.json", json), ("pad/v2/rules.mk", rules)] {
            let checkout = checkout("")
                .with("pad/v2/config.h", &config)
                .with(file, text);
            let imported = Imported::from(checkout.run("pad/v2", &[]));
            assert_eq!(imported.current(), Some("16"), "{condition}");
            imported.assert_warns(&[]);
        }
    }
}
