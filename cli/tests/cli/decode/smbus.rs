//! Linux's `smbus` events, which are all that an adapter with SMBus only gives.

use super::{accesses, decode, lines, refusal, summary};

/// A trace from events with slashes between them, each without its adapter, address and flags.
fn trace(events: &str) -> String {
    let line = |event: &str| match event.split_once(' ').unwrap() {
        ("i2c_result", rest) => format!("app-9 [000] 5.1: i2c_result: i2c-3 {rest}\n"),
        (name, rest) if name.starts_with("i2c") => {
            let (index, rest) = rest.split_once(' ').unwrap();
            format!("app-9 [000] 5.1: {name}: i2c-3 {index} a=034 f=0000 {rest}\n")
        }
        (name, rest) => format!("app-9 [000] 5.1: smbus_{name}: i2c-3 a=034 f=0000 {rest}\n"),
    };
    events.split(" / ").map(line).collect()
}

#[track_caller]
fn assert_same(events: &str, transactions: &str) {
    let traced = decode("is31fl3729", trace(events));
    let plain = decode("is31fl3729", lines(transactions));
    assert_eq!(accesses(&traced), accesses(&plain), "{events}");
    assert!(!traced.starts_with("note"), "{traced}");
}

#[test]
fn each_call_is_the_message_that_it_puts_on_the_wire() {
    for (protocol, data, transaction) in [
        ("QUICK", "l=0 []", "34"),
        ("BYTE", "l=0 []", "34 04"),
        ("BYTE_DATA", "l=1 [11]", "34 04 11"),
        ("WORD_DATA", "l=2 [11-22]", "34 04 11 22"),
        ("I2C_BLOCK_DATA", "l=4 [03-11-22-33]", "34 04 11 22 33"),
        // An SMBus block does send its count, which the chip takes for data.
        ("BLOCK_DATA", "l=3 [02-11-22]", "34 04 02 11 22"),
    ] {
        let events = format!("write c=4 {protocol} {data} / result c=4 {protocol} wr res=0");
        assert_same(&events, transaction);
    }
    for (protocol, data, transaction) in [
        ("BYTE", "l=1 [11]", "34 R 11"),
        ("BYTE_DATA", "l=1 [11]", "34 A0 R 11"),
        ("WORD_DATA", "l=2 [11-22]", "34 A0 R 11 22"),
        ("I2C_BLOCK_DATA", "l=3 [02-11-22]", "34 A0 R 11 22"),
    ] {
        let call = format!("c=a0 {protocol}");
        let events = format!("read {call} / reply {call} {data} / result {call} rd res=0");
        assert_same(&events, transaction);
    }
}

#[test]
fn a_call_that_is_traced_as_i2c_too_counts_once() {
    assert_same(
        "write c=4 BYTE_DATA l=1 [11] / i2c_write #0 l=2 [04-11] / i2c_result n=1 ret=1 / \
         result c=4 BYTE_DATA wr res=0 / \
         read c=a0 BYTE_DATA / i2c_write #0 l=1 [a0] / i2c_read #1 l=1 / i2c_reply #1 l=1 [11] / \
         i2c_result n=2 ret=2 / reply c=a0 BYTE_DATA l=1 [11] / result c=a0 BYTE_DATA rd res=0 / \
         i2c_write #0 l=2 [05-22] / i2c_result n=1 ret=1",
        "34 04 11 / 34 A0 R 11 / 34 05 22",
    );
}

#[test]
fn a_failed_call_is_one_problem() {
    for (result, problem) in [
        (-6, "no acknowledge of the address"),
        (65530, "no acknowledge of the address"),
        (-19, "no acknowledge of the address"),
        (
            -95,
            "the adapter cannot make a transfer of this kind or length",
        ),
    ] {
        let events = format!("read c=a0 BYTE_DATA / result c=a0 BYTE_DATA rd res={result}");
        let output = decode("is31fl3729", trace(&events));
        assert_eq!(summary(&output)[0], format!("problem: {problem} (line 1)"));
    }
}

#[test]
fn a_checksum_is_a_byte_that_the_trace_lacks() {
    let events = trace("write c=4 BYTE_DATA l=1 [11] / result c=4 BYTE_DATA wr res=0");
    let output = decode("is31fl3729", events.replace("f=0000", "f=0004"));
    assert!(
        accesses(&output)[1].starts_with("write 05 = ??"),
        "{output}"
    );
}

#[test]
fn the_bytes_that_trace_cmd_leaves_out_matter_only_without_i2c_events() {
    let write = "write c=4 BYTE_DATA l=1 [ARG TYPE NOT FIELD BUT 2]";
    let result = "result c=4 BYTE_DATA wr res=0";
    let on_the_wire = "i2c_write #0 l=2 [04-11] / i2c_result n=1 ret=1";
    assert_same(&format!("{write} / {on_the_wire} / {result}"), "34 04 11");

    let output = decode("is31fl3729", trace(&format!("{write} / {result}")));
    assert!(output.starts_with("note: trace-cmd does not print the bytes"));
    assert!(
        accesses(&output)[0].starts_with("write 04 = ??"),
        "{output}"
    );
}

#[test]
fn a_broken_event_is_named() {
    let error = refusal("is31fl3729", trace("write c=4 BYTE_DATA"));
    assert!(
        error.contains("line 1: `smbus_write: i2c-3 a=034"),
        "{error}"
    );
}
