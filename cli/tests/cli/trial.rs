//! `is31fl try`, on the simulator and on files that are no adapters.

use std::io::Write;
use std::process::{Command, Output, Stdio};

use crate::is31fl;

/// Runs `is31fl try` on the simulator, with `answers` as its standard input.
fn try_on_simulator(name: &str, answers: &str) -> Output {
    let mut child = Command::new(env!("CARGO_BIN_EXE_is31fl"))
        .args(["try", name, "sim"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let input = child.stdin.as_mut().unwrap();
    input.write_all(answers.as_bytes()).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn the_picture_in_the_manual_is_true() {
    let manual = include_str!("../../../docs/try.md")
        .replace("\r\n", "\n")
        .replace("\n   ", "\n");
    let (_, rest) = manual.split_once("```text\n").unwrap();
    let (example, _) = rest.split_once("\n```").unwrap();
    let dialogue = try_on_simulator("pimoroni_scroll_phat_hd_17x7", "y\nq\n").stderr;
    assert!(String::from_utf8(dialogue).unwrap().contains(example));
}

#[test]
fn the_exit_code_tells_whether_anything_differed() {
    for (answers, code, verdict) in [
        ("y\ny\ny\n", 0, "nothing differed"),
        ("y\nn\nmirrored\nq\n", 1, "1 difference"),
        ("y\n", 2, "not finished"),
    ] {
        let output = try_on_simulator("is31fl3728", answers);
        let report = String::from_utf8(output.stdout).unwrap();
        assert_eq!(output.status.code(), Some(code), "{report}");
        assert!(
            report.starts_with(&format!("## IS31FL3728: {verdict}\n")),
            "{report}"
        );
    }
}

#[test]
fn what_cannot_be_tried_gets_its_cause_and_a_remedy() {
    let mut cases = vec![
        ("is31fl3743b sim", "is31fl decode"),
        ("../../../cli/tests/cli/two_buses.toml sim", "several buses"),
        ("is31fl3731 sim --address 0", "I2C reserves 0x00"),
        ("is31fl3731 sim --address 74,75", "so 1 here, not 2"),
    ];
    if cfg!(target_os = "linux") {
        cases.push(("is31fl3731 no-such-adapter", "modprobe i2c-dev"));
        cases.push(("is31fl3731 .", "is not an I2C adapter"));
    } else {
        cases.push(("is31fl3731 no-such-adapter", "need Linux"));
    }
    for (arguments, expected) in cases {
        let words: Vec<_> = ["try"].into_iter().chain(arguments.split(' ')).collect();
        let run = is31fl(&words);
        assert_eq!((run.code, run.out.as_str()), (Some(2), ""), "{arguments}");
        assert!(run.errors.contains(expected), "{}", run.errors);
    }
}
