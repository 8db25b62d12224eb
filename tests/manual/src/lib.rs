//! The macro that pastes a snippet of the manual into a test.
//!
//! A page shows only what its reader needs. The page's test sets up the simulator, pastes the
//! snippet, and then asserts on the simulator and on the snippet's own variables:
//!
//! ```ignore
//! let (bus, leds, i2c, mut delay) = simulate("is31fl3737b");
//! snippet!("displays.md#displays");
//! assert_eq!(leds.brightness(5, 4), 200);
//! ```
//!
//! The TOML files beside this crate's Cargo.toml are links to the descriptions that snippets give
//! to `device!`.

mod markdown;

use std::fs;

use proc_macro::TokenStream;

/// Expands to a Rust block of a page in docs/, which is named like a link: `"page.md#heading"`.
///
/// The second Rust block under a heading is `"page.md#heading 2"`, and so on.
#[proc_macro]
pub fn snippet(input: TokenStream) -> TokenStream {
    let literal = input.to_string();
    let (page, name) = literal
        .trim_matches('"')
        .split_once('#')
        .expect("a snippet is named \"page.md#heading\"");
    let path = format!("{}/../../docs/{page}", env!("CARGO_MANIFEST_DIR"));
    let text = fs::read_to_string(&path).expect("the page exists");
    let Some(code) = markdown::snippets(&text).remove(name) else {
        panic!("docs/{page} has no Rust block at #{name}");
    };
    // `include_str!` makes Cargo rebuild the test when the page changes.
    format!("const _: &str = include_str!({path:?});\n{code}")
        .parse()
        .expect("the snippet is Rust")
}
