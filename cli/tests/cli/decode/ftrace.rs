//! What only Linux's traces have: messages cut short, error numbers, lost events and other buses.

use super::writers::{ftrace, transfers};
use super::{accesses, decode, picture, refusal, summary};

/// Enables every LED of an IS31FL3731, and leaves its first frame selected.
fn start() -> String {
    format!(
        "74 FD 0B / 74 00 00 00 / 74 0A 01 / 74 FD 00 / 74 00{}",
        " FF".repeat(18)
    )
}

fn trace(more: &str) -> String {
    ftrace(&transfers(&format!("{} / {more}", start())))
}

#[test]
fn what_the_kernel_cut_off_is_unknown_until_it_is_written_again() {
    let full = format!("74 24{}", " FF".repeat(144));
    let short = format!("74 64{}", " FF".repeat(16));
    let output = decode("is31fl3731", trace(&format!("{short} / {full}")));
    assert_eq!(
        accesses(&output).last(),
        Some(&"write 63 to B3    brightness[f1]: unknown, not in the capture")
    );
    // 64 bytes are the register and 63 LEDs.
    assert_eq!(picture(&output).concat(), "#".repeat(63) + &"?".repeat(81));
    assert!(summary(&output)[0].starts_with("note: the capture lacks values of brightness;"));

    let output = decode("is31fl3731", trace(&format!("{full} / {short}")));
    assert_eq!(
        picture(&output)[3..6],
        ["###############?", "################", "????????????????"]
    );
}

#[test]
fn only_a_message_that_was_cut_off_brings_up_trace_cmd() {
    for (leds, is_cut) in [(63, false), (64, true)] {
        let output = decode("is31fl3731", trace(&format!("74 24{}", " FF".repeat(leds))));
        assert_eq!(output.contains("`trace-cmd record"), is_cut, "{output}");
    }
}

#[test]
fn bytes_that_were_cut_off_cause_no_problem_and_no_claim() {
    let dark = format!("74 00{} / 74 24{}", " 00".repeat(8), " 00".repeat(144));
    let lit = dark.replacen("24 00", "24 FF", 1);
    for more in [dark, lit] {
        let output = decode("is31fl3731", trace(&more));
        assert!(
            !output.contains("problem") && !output.contains("leaves no LED"),
            "{output}"
        );
    }
}

#[test]
fn a_line_that_ends_early_keeps_its_whole_bytes() {
    let whole = trace("74 24 11 22 33");
    let output = decode("is31fl3731", &whole[..whole.find("2-33]").unwrap()]);
    let expected = [
        "write 24 = 11     brightness[f1]: SW1/CS1 = 17",
        "write 25 = ?? ??  brightness[f1]: unknown, not in the capture",
    ];
    assert!(accesses(&output).ends_with(&expected), "{output}");
    let error = refusal("is31fl3731", &whole[..whole.find(" l=4 [24").unwrap()]);
    assert!(error.contains("line 13: `i2c_write: i2c-1 #0 a=074 f=0000` is not a whole event"));
}

#[test]
fn a_failed_transfer_is_a_problem_and_may_have_changed_anything_it_held() {
    let whole = trace("74 24 FF FF");
    let sent = whole.strip_suffix("1\n").unwrap();
    for (result, problem, pixels) in [
        (-6, "no acknowledge of the address", "..."),
        (-121, "no acknowledge, of the address or of a byte", "??."),
        // trace-cmd prints those two without their signs.
        (65530, "no acknowledge of the address", "..."),
        (65415, "no acknowledge, of the address or of a byte", "??."),
        (-110, "the transfer timed out", "??."),
        (-5, "the transfer failed with error 5", "??."),
        (0, "the transfer failed", "??."),
    ] {
        let output = decode("is31fl3731", format!("{sent}{result}"));
        assert_eq!(summary(&output)[0], format!("problem: {problem} (line 13)"));
        assert!(picture(&output)[0].starts_with(pixels), "{output}");
    }
}

#[test]
fn after_lost_events_nothing_is_known() {
    let before = trace("74 24 FF FF");
    let after = ftrace(&transfers("+9000 / 74 24 FF"));
    for loss in [
        "CPU:2 [LOST 14 EVENTS]",
        "CPU:2 [14 EVENTS DROPPED]",
        "##### CPU 2 buffer started ####",
    ] {
        let capture = format!("{before}{loss}\n{after}");
        let output = decode("is31fl3731", &capture);
        assert!(
            output.contains("    15        note: traffic was lost here"),
            "{output}"
        );
        assert!(accesses(&output).last().unwrap().ends_with("lost track of"));
        assert!(picture(&decode("is31fl3731 --page 0", &capture))[0].starts_with("#??"));
    }
    let overwritten = format!("# entries-in-buffer/entries-written: 2/90   #P:4\n{after}");
    let output = decode("is31fl3731 --from-power-up", overwritten);
    assert!(output.contains("start was overwritten") && !output.contains("problem"));
}

#[test]
fn the_bus_is_the_one_with_the_chip() {
    let with = |address| {
        let other = format!("x-1 1.0001: i2c_write: i2c-20 #0 a={address} f=0000 l=1 [00]\n");
        let other =
            other + "x-1 1.0002: sched_wakeup: comm=y\nx-1 1.0003: i2c_result: i2c-20 n=1 ret=-5\n";
        trace("74 24 FF").replacen("[fd-0b]\n", &format!("[fd-0b]\n{other}"), 1)
    };
    let output = decode("is31fl3731", with("050"));
    assert!(output.starts_with("note: the chip is on `i2c-1`; skipping other buses\n"));
    assert_eq!(summary(&output), ["nothing wrong found"]);
    assert!(refusal("is31fl3731", with("075")).contains("could be on `i2c-20` or on `i2c-1`"));
}

#[test]
fn a_message_without_a_start_goes_on_with_the_one_before() {
    let capture = "i2c_write: i2c-1 #0 a=074 f=0000 l=1 [fd]\n\
                   i2c_write: i2c-1 #1 a=074 f=4000 l=1 [0b]\ni2c_result: i2c-1 n=2 ret=2";
    let output = decode("is31fl3731", capture);
    assert_eq!(
        accesses(&output),
        ["write FD = 0B     select page function"]
    );
}

#[test]
fn an_address_is_never_taken_for_8_bits() {
    let error = refusal("is31fl3742", ftrace(&transfers("60 00 00")));
    assert!(error.contains("only for 0x60"), "{error}");
}
