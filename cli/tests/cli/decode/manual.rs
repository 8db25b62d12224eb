//! The example in the manual is what the command prints.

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
    let (capture, output) = (blocks.next().unwrap(), blocks.next().unwrap());
    assert_eq!(decode("is31fl3728", capture), output);
}
