//! The methods that give a handle to a register or a plane, and `hazardous()`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::docs;
use crate::emit::expression::Repr;
use crate::emit::tokens::{own_type, pascal, snake};
use crate::emit::types::ValueType;
use crate::model::{Chip, Name, PlaneId, RegisterId, Repeat};

/// The emitter of one driver's accessors. Its fields are what differs from driver to driver.
pub struct Accessors<'a> {
    pub chip: &'a Chip,
    /// The driver's type.
    pub driver: Ident,
    /// The type that `hazardous()` returns.
    pub hazardous: Ident,
    /// The runtime's module that has `Register` and `Plane`.
    pub handles: TokenStream,
    /// The driver's field that a handle borrows.
    pub field: TokenStream,
    pub field_type: TokenStream,
}

impl Accessors<'_> {
    /// The accessors of every register, and of these `planes`.
    pub fn emit(&self, planes: impl Iterator<Item = PlaneId>) -> TokenStream {
        let Self {
            chip,
            driver,
            field,
            ..
        } = self;

        let registers = chip
            .register_ids()
            .filter(|&id| chip[id].hazard.is_none())
            .map(|id| self.documented_register(id, quote!(&mut self.#field)));
        let planes = planes.map(|id| self.plane(id));
        let hazardous = has_hazards(chip).then(|| self.hazardous());
        quote! {
            /// These methods give access to the chip's registers and planes.
            impl<B> #driver<B> {
                #(#registers)*
                #(#planes)*
            }

            #hazardous
        }
    }

    fn hazardous(&self) -> TokenStream {
        let Self {
            chip,
            driver,
            hazardous,
            field,
            field_type,
            ..
        } = self;
        let ids = || chip.register_ids().filter(|&id| chip[id].hazard.is_some());
        let registers = ids().map(|id| self.documented_register(id, quote!(self.#field)));
        // The driver gets hidden methods of the same names, so that a call without `hazardous()`
        // fails with an error that says what to do.
        let refusals = ids().map(|id| {
            self.register(
                id,
                quote!(&mut self.#field),
                quote!(where Self: __Unguarded),
            )
        });
        quote! {
            /// The registers that can damage the chip or the LEDs. `init` and `restore` never write them.
            pub struct #hazardous<'a, B> {
                #field: &'a mut #field_type,
            }

            impl<B> #hazardous<'_, B> {
                #(#registers)*
            }

            impl<B> #driver<B> {
                /// Gives access to the registers that can damage the chip or the LEDs. Read their docs first.
                pub fn hazardous(&mut self) -> #hazardous<'_, B> {
                    #hazardous { #field: &mut self.#field }
                }

                #(#[doc(hidden)] #refusals)*
            }
        }
    }

    fn documented_register(&self, id: RegisterId, borrowed: TokenStream) -> TokenStream {
        let doc = docs::register_accessor(self.chip, id);
        let accessor = self.register(id, borrowed, quote!());
        quote!(#doc #accessor)
    }

    fn register(&self, id: RegisterId, borrowed: TokenStream, bound: TokenStream) -> TokenStream {
        let Self { chip, handles, .. } = self;
        let name = snake(&chip[id].about.name);
        let value = own_type(&chip[id].about.name.pascal());
        let (parameter, instance) = instance(chip, chip.register_repeat(id));
        quote! {
            #[inline]
            pub fn #name(&mut self #parameter) -> #handles::Register<'_, B, #value> #bound {
                #handles::Register::__new(#borrowed, #instance)
            }
        }
    }

    fn plane(&self, id: PlaneId) -> TokenStream {
        let Self {
            chip,
            handles,
            field,
            ..
        } = self;
        let doc = docs::plane_accessor(chip, id);
        let name = snake(&chip[id].about.name);
        let marker = pascal(&chip[id].about.name);
        let (parameter, instance) = instance(chip, chip.plane_repeat(id));
        quote! {
            #doc
            #[inline]
            pub fn #name(&mut self #parameter) -> #handles::Plane<'_, B, planes::#marker> {
                #handles::Plane::__new(&mut self.#field, #instance)
            }
        }
    }
}

/// A trait that nothing implements. Its message is the error for a missing `hazardous()`.
pub fn hazard_guard(chip: &Chip) -> Option<TokenStream> {
    has_hazards(chip).then(|| {
        quote! {
            #[doc(hidden)]
            #[diagnostic::on_unimplemented(
                message = "this register can damage the chip or the LEDs",
                label = "read its docs, then put `.hazardous()` before it"
            )]
            pub trait __Unguarded {}
        }
    })
}

fn has_hazards(chip: &Chip) -> bool {
    chip.register_ids().any(|id| chip[id].hazard.is_some())
}

/// The parameter that picks an instance, and the instance's number.
fn instance(chip: &Chip, repeat: Option<(Repeat, &Name)>) -> (TokenStream, TokenStream) {
    repeat.map_or((quote!(), quote!(0)), |repeat| {
        let index = ValueType::of_instance(chip, repeat);
        let code = index.encode(quote!(index), Repr::U8);
        (quote!(, index: #index), quote!(#code))
    })
}
