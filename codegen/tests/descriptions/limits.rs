//! Each limit of docs/format.md and docs/boards.md is reached without an error, and not passed.

use std::fmt::Debug;

use is31fl_codegen::{Error, Loaded, Source};

use crate::{BASE, chip, from_text, save, variant};

#[track_caller]
fn assert_limit<T: Debug>(limit: usize, message: &str, load: impl Fn(usize) -> Result<T, Error>) {
    load(limit).unwrap();
    let error = load(limit + 1).unwrap_err().to_string();
    assert!(
        error.contains(message) && error.contains(&limit.to_string()),
        "{error}"
    );
}

fn repeated(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

#[test]
fn file_size() {
    assert_limit(1 << 20, "too large", |size| {
        from_text(&format!("{BASE}{}", "#".repeat(size - BASE.len())))
    });
}

#[test]
fn depth_of_bases() {
    save("depth/0.toml", BASE);
    let files: Vec<_> = (0..9)
        .map(|below| {
            save(
                &format!("depth/{}.toml", below + 1),
                format!("format = 1\nextends = \"{below}.toml\""),
            )
        })
        .collect();
    assert_limit(8, "too many bases", |depth| {
        chip(&Source::Path(files[depth - 1].clone()))
    });
}

#[test]
fn removals() {
    save(
        "removals/base.toml",
        format!(
            "{BASE}[enum]\n{}",
            repeated(1025, |n| format!("e{n}.on = 1"))
        ),
    );
    assert_limit(1024, "too many removals", |count| {
        let paths = repeated(count, |n| format!("\"enum.e{n}\","));
        chip(&Source::Path(save(
            "removals/top.toml",
            format!("format = 1\nextends = \"base.toml\"\nremove = [{paths}]"),
        )))
    });
}

#[test]
fn name_length() {
    assert_limit(64, "too long", |length| {
        variant(&format!("enum.{}.on = 1", "e".repeat(length)))
    });
}

#[test]
fn repeat_count() {
    assert_limit(256, "out of range", |count| {
        from_text(&format!(
            "format = 1\nname = \"T\"\ni2c.addresses.a = 8\nregister.r = {{ address = 0, count = {count} }}"
        ))
    });
}

#[test]
fn codes_of_an_enum() {
    assert_limit(1024, "too many codes", |count| {
        variant(&repeated(count, |n| format!("enum.wide.v{n} = {n}")))
    });
}

#[test]
fn planes() {
    let plane = |n| {
        format!(
            "plane.p{n} = {{ page = \"leds\", segment.a = {{ sw = 1, cs = 1, address = {} }} }}",
            n + 8
        )
    };
    assert_limit(64, "too many planes", |count| {
        variant(&repeated(count - 3, plane))
    });
}

#[test]
fn leds_in_a_plane() {
    let shared = "address = 8, sw_stride = 0, cs_stride = 0";
    assert_limit(8192, "too many LEDs", |count| {
        variant(&format!(
            "[plane.many]\npage = \"leds\"\nsegment.a = {{ sw = \"1:63\", cs = \"1:128\", {shared} }}\n\
             segment.b = {{ sw = 64, cs = \"1:{}\", {shared} }}",
            count - 63 * 128
        ))
    });
}

#[test]
fn layouts_and_scans() {
    const SHAPE: &str = "{ sw = 1, cs = 1 }";
    assert_limit(64, "too many layouts", |count| {
        variant(&repeated(count, |n| format!("layout.l{n} = {SHAPE}")))
    });
    assert_limit(64, "too many scans", |count| {
        variant(&format!(
            "matrix.scans = [{}]",
            repeated(count, |_| format!("{SHAPE},"))
        ))
    });
}

#[test]
fn rules() {
    assert_limit(256, "too many rules", |count| {
        variant(&repeated(count, |n| {
            format!("rule.r{n}.forbid.current.level = 1")
        }))
    });
}

#[test]
fn saved_registers() {
    assert_limit(16, "can put back", |count| {
        variant(&repeated(count, |n| {
            format!(
                "register.r{n}.address = {}\nsequence.s{n} = {{ save = [\"r{n}\"], steps = [{{ wait_us = 1 }}] }}",
                n + 0x40
            )
        }))
    });
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let error = variant(&repeated(130, |n| format!("stray_{n} = 1")))
        .unwrap_err()
        .to_string();
    assert_eq!(error.matches("error: unknown key").count(), 100);
    assert!(error.ends_with("30 more errors are not shown"));
}

#[test]
fn deep_nesting_is_an_error_and_no_stack_overflow() {
    let depth = 20_000;
    variant(&format!("doc = {}{}", "[".repeat(depth), "]".repeat(depth))).unwrap_err();
    variant(&format!("{}a = 1", "a.".repeat(depth))).unwrap_err();
}

/// Loads a board whose file has `text` right after the header `[board]`.
fn board(text: &str) -> Result<Loaded, Error> {
    is31fl_codegen::load(&Source::Text {
        name: "board.toml".into(),
        text: format!("format = 1\nname = \"Board\"\n[board]\n{text}"),
    })
}

const ONE_PART: &str = "[part.u0]\nchip = \"is31fl3218\"\n";
const ONE_LED: &str = "[wiring.led]\npart = \"u0\"\nx = 0\nleds = [{ sw = 1, cs = 1 }]\n";

#[test]
fn parts_of_a_board() {
    assert_limit(16, "too many parts", |count| {
        let parts = repeated(count, |n| {
            format!("u{n} = {{ chip = \"is31fl3218\", address = {} }}", 16 + n)
        });
        board(&format!("width = 1\n[part]\n{parts}{ONE_LED}"))
    });
}

#[test]
fn pixels_of_a_board() {
    assert_limit(16384, "too many", |width| {
        board(&format!("width = {width}\n{ONE_PART}{ONE_LED}"))
    });
    assert_limit(16384, "too many", |length| {
        let leds = format!("[{{ sw = 1, cs = 1 }}, {{ gap = {} }}]", length - 1);
        board(&format!("{ONE_PART}[wiring.all]\nleds = {leds}"))
    });
}

#[test]
fn groups_of_a_board() {
    assert_limit(1024, "too many groups", |count| {
        let gaps = repeated(count - 1, |n| {
            format!("g{n} = {{ x = 1, leds = [{{ gap = 1 }}] }}")
        });
        board(&format!("width = 2\n{ONE_PART}[wiring]\n{gaps}{ONE_LED}"))
    });
}

#[test]
fn bytes_of_a_board() {
    // The chip has one LED, 217 pages of 151 settings, and as many more settings as it takes.
    assert_limit(32768, "bytes of brightness and settings", |bytes| {
        let chip = format!(
            "format = 1\nname = \"Chip\"\ni2c.addresses.fixed = 0x50\npaging.select = 0xFD\n\
             matrix = {{ sw = 1, cs = 1 }}\nplane.brightness.segment.all = {{ sw = 1, cs = 1, address = 0xF0 }}\n\
             [pages]\n{}[register]\n{}{}",
            repeated(217, |n| format!("p{n} = {n}")),
            repeated(217, |n| format!(
                "r{n} = {{ page = \"p{n}\", address = 0, count = 151 }}"
            )),
            repeated(bytes - 1 - 217 * 151, |n| format!(
                "more{n}.address = {}",
                0xE0 + n
            )),
        );
        let path = save("board/large.toml", chip);
        board(&format!(
            "width = 1\n[part.u0]\nchip = '{}'\n{ONE_LED}",
            path.display()
        ))
    });
}
