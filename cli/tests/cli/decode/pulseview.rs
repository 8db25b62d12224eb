//! Exports of PulseView, made from sigrok-cli's annotations of the same decoder.

use super::sigrok::{ACCESSES, capture};
use super::{accesses, decode, refusal};

/// The lines in PulseView's default format, `%s %d: %r: %1`.
fn export(row: &str) -> Vec<String> {
    let lines = capture("sample_numbers");
    let reword = |line: &str| line.replace("i2c-1:", &format!("I²C: {row}:"));
    lines.lines().map(reword).collect()
}

#[test]
fn an_export_is_read_in_the_order_of_its_samples() {
    // The row's name depends on the version of the decoder.
    for row in ["Address/Data", "Address/data"] {
        let mut lines = export(row);
        lines.push("72-78 I²C: Bits: 1".into());
        assert_eq!(accesses(&decode("is31fl3737b", lines.join("\n"))), ACCESSES);
        fastrand::Rng::with_seed(1).shuffle(&mut lines);
        assert_eq!(accesses(&decode("is31fl3737b", lines.join("\n"))), ACCESSES);
    }
}

#[test]
fn an_export_may_be_in_a_windows_code_page() {
    let text = export("Address/Data").join("\r\n");
    let latin1: Vec<_> = text.chars().map(|c| c as u8).collect();
    assert_eq!(accesses(&decode("is31fl3737b", latin1)), ACCESSES);
}

#[test]
fn a_line_without_samples_or_of_another_decoder_is_refused() {
    for line in ["I²C: Address/data: Start", "5-9 UART: RX: 50"] {
        let text = format!("1-1 I²C: Address/data: Start\n{line}");
        let error = refusal("is31fl3737b", text);
        assert!(
            error.contains("line 2: ") && error.ends_with("`%s %d: %r: %1`"),
            "{error}"
        );
    }
}
