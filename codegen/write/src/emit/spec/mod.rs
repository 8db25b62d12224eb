//! The hidden `__spec` modules, which hold a description as constants for the runtime.
//!
//! Each constant is a value of a type in the runtime's `spec` folder, whose docs explain the fields.
//! A parameter named `constants` is the path to the chip's `__spec`. It ends in `::`, or is empty for
//! code that is inside that module.

mod chip;
mod current;
mod layout;
mod layout_options;
mod led_test;
mod leds;
mod plane;
mod register;
mod script;
mod unit;
mod value;
mod wiring;

use proc_macro2::TokenStream;
use quote::quote;

pub use chip::chip;
pub use layout::layout;
pub use led_test::fault_bytes;
pub use plane::{packing, without_twins};
pub use register::trigger;
pub use value::{edit, micros_by_field};

pub fn module(root: &TokenStream, items: TokenStream) -> TokenStream {
    quote! {
        #[doc(hidden)]
        pub mod __spec {
            use #root::__private as __rt;
            #items
        }
    }
}
