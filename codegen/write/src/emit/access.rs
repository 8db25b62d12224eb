//! The marker traits that say which calls a register or a plane allows.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::pascal;
use crate::model::{Plane, Register};
use crate::plan::PlaneMap;

pub fn of_register(register: &Register, root: &TokenStream) -> TokenStream {
    let readable = register.access.readable();
    let writable = register.access.writable();
    // `modify` starts from a harmless read, or else from the driver's copy.
    let value_is_known = if readable {
        !register.read_has_effect()
    } else {
        register.is_setting()
    };
    let traits = [
        readable.then(|| quote!(Readable)),
        writable.then(|| quote!(Writable)),
        (writable && value_is_known).then(|| quote!(Modifiable)),
        register.reads_back().then(|| quote!(ReadsBack)),
    ];
    implement(&traits, &pascal(&register.about.name), root)
}

pub fn of_plane(plane: &Plane, map: &PlaneMap, root: &TokenStream) -> TokenStream {
    let writable = plane.access.writable();
    let traits = [
        plane.access.readable().then(|| quote!(Readable)),
        writable.then(|| quote!(Writable)),
        (writable && !map.needs_a_copy(plane)).then(|| quote!(WritableByLed)),
    ];
    implement(&traits, &pascal(&plane.about.name), root)
}

fn implement(traits: &[Option<TokenStream>], name: &Ident, root: &TokenStream) -> TokenStream {
    let traits = traits.iter().flatten();
    // Without the attribute, rustc's error for a refused call lists other chips' registers.
    quote!(#(#[diagnostic::do_not_recommend] impl #root::access::#traits for #name {})*)
}
