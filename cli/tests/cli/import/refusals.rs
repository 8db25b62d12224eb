//! Folders and files that give no board.

use super::{ADDRESS, Checkout, assert_refused, one_led, table};

#[test]
fn a_folder_that_is_no_keyboard_is_told_apart_from_one_with_revisions() {
    let checkout = Checkout::new("{}", ADDRESS, &one_led())
        .with("pad/keymaps/default/rules.mk", "")
        .with("notes/readme.md", "")
        .with("acme/big/info.json", "{}")
        .with("acme/big/rev1/keyboard.json", "{}")
        .with("acme/big/rev2/rules.mk", "")
        .with("acme/big/keymaps/default/rules.mk", "");
    let cases: [(&str, &[&str]); 6] = [
        ("missing", &["cannot open"]),
        ("pad/pad.c", &["is no keyboard: it is a file"]),
        ("notes", &["is no keyboard: it has none of QMK's files"]),
        ("pad/keymaps/default", &["is no keyboard", "keymaps"]),
        (
            "acme/big",
            &["has several revisions", "folders: rev1, rev2\n"],
        ),
        (
            "acme",
            &["is no keyboard, but holds several", "big/rev1, big/rev2\n"],
        ),
    ];
    for (folder, phrases) in cases {
        assert_refused(checkout.run(folder, &[]), phrases);
    }
}

#[test]
fn a_keyboard_with_other_leds_or_none_says_which() {
    let cases: [(&str, &[&str]); 4] = [
        (
            r#"{"rgb_matrix": {"driver": "ws2812"}}"#,
            &["other LEDs", "`ws2812`", "keyboard.json:1"],
        ),
        (
            r#"{"features": {"backlight": true}}"#,
            &["other LEDs", "`backlight`"],
        ),
        (
            r#"{"rgb_matrix": {"driver": "is31fl3741"}}"#,
            &["no table `g_is31fl3741_leds`"],
        ),
        ("{}", &["has no LEDs on a driver chip"]),
    ];
    for (json, phrases) in cases {
        assert_refused(Checkout::new(json, "", "").run("pad", &[]), phrases);
    }
}

#[test]
fn an_option_for_what_the_keyboard_lacks_is_refused() {
    let checkout = Checkout::new("{}", ADDRESS, &one_led());
    assert_refused(checkout.run("pad", &["--half", "right"]), &["not split"]);
    assert_refused(checkout.run("pad", &["--bus", "2"]), &["has no bus 2"]);
}

#[test]
fn a_mistake_in_a_file_is_shown_with_its_line() {
    let doubling = (0..40).map(|n| format!("#define M{n} M{0} M{0}\n", n + 1));
    let doubling = doubling.collect::<String>() + "M0";
    let led = one_led();
    let deep = "{".repeat(100_000);
    let cases: [(&str, &str, &str, &[&str]); 10] = [
        (
            "{\n\"a\": [1,",
            ADDRESS,
            &led,
            &["has no end", "keyboard.json:2"],
        ),
        (&"[".repeat(100_000), ADDRESS, &led, &["too deeply"]),
        ("{}", "", &led, &["chip 1, which has no address", "pad.c:2"]),
        (
            "{}",
            "#define DRIVER_ADDR_1 0xA0",
            &led,
            &["`0xA0` is no address", "config.h:1"],
        ),
        ("{}", "\n#ifdef A", &led, &["no `#endif`", "config.h:2"]),
        (
            "{}",
            ADDRESS,
            &table("is31fl3733", "{0, 1, 2, 3}\n{0, 4, 5, 6}"),
            &["expected `,`", "pad.c:2"],
        ),
        (
            "{}",
            ADDRESS,
            &table("is31fl3733", ""),
            &["has no LED", "pad.c:1"],
        ),
        ("{}", ADDRESS, &table("is31fl3733", &deep), &["too deeply"]),
        ("{}", ADDRESS, &doubling, &["expand too far", "pad.c:41"]),
        (
            "{}",
            ADDRESS,
            "is31_led g_is31_leds[] = {{0, 1}};",
            &["cannot tell which chip"],
        ),
    ];
    for (json, config, source, phrases) in cases {
        assert_refused(Checkout::new(json, config, source).run("pad", &[]), phrases);
    }
}
