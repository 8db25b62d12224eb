//! The example in docs/decode.md is what the command prints. The page's first `text` block is a capture
//! of an IS31FL3728, and its second is the output.

use super::decode;

#[test]
fn the_example_is_true() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/decode.md")).unwrap();
    let manual = manual.replace("\r\n", "\n");
    let mut blocks = manual
        .split("```text\n")
        .skip(1)
        .map(|rest| rest.split("```").next().unwrap());
    let capture = blocks.next().unwrap();
    let output = blocks.next().unwrap();
    assert_eq!(decode("is31fl3728", capture), output);
}
