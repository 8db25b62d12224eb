//! From a description to its model, and on to its code.

use std::path::PathBuf;

use proc_macro2::TokenStream;

use crate::{Error, Loaded, Source, emit};

/// The code for a description.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The items of the device's module.
    pub tokens: TokenStream,
    /// The files that were read, which a build has to watch for changes.
    pub files: Vec<PathBuf>,
    /// The description's warnings, ready to print.
    pub warnings: Vec<String>,
}

/// Reads and checks a description.
pub fn load(source: &Source) -> Result<Loaded, Error> {
    is31fl_read::load(source).map_err(|refused| Error { refused })
}

/// Generates a description's driver. `root` is the path of the `is31fl` crate.
pub fn compile(source: &Source, root: &TokenStream) -> Result<Compiled, Error> {
    let Loaded {
        device,
        files,
        warnings,
    } = load(source)?;
    let tokens = emit::device(&device, root);
    Ok(Compiled {
        tokens,
        files,
        warnings,
    })
}
