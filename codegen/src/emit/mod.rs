//! From the checked model to Rust tokens. Nothing here can fail.

pub mod names;

use proc_macro2::TokenStream;

use crate::model::Device;

/// The items of a device's module. `root` is the path of the `is31fl` crate.
pub fn device(_device: &Device, _root: &TokenStream) -> TokenStream {
    TokenStream::new()
}
