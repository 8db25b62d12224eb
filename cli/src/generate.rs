//! `is31fl generate`

use quote::quote;

use crate::Outcome;
use crate::file::File;

pub fn run(file: &File) -> Outcome {
    let compiled = is31fl_codegen::compile(&file.source(), &quote!(::is31fl))?;
    let code = syn::parse2(compiled.tokens).map_err(|error| {
        format!("error: the generated code is not Rust, which is a bug in is31fl: {error}")
    })?;
    Ok(prettyplease::unparse(&code))
}
