//! The type of a register's value.

use proc_macro2::TokenStream;
use quote::quote;

use super::expression::Repr;
use super::tokens::{constant, hex, number, pascal};
use super::{access, docs, field, spec};
use crate::model::{Chip, Effect, FieldRef, RegisterId, Startup};

pub fn emit(chip: &Chip, id: RegisterId, root: &TokenStream) -> TokenStream {
    let register = &chip[id];
    let doc = docs::register(chip, id);
    let name = pascal(&register.about.name);
    let repr = Repr::holding(register.size * 8);
    let behavior = if spec::trigger(chip, id).is_some() {
        let trigger = constant("TRIGGER", &register.about.name);
        quote! {
            #[diagnostic::do_not_recommend]
            impl #root::access::Command for #name {
                const TRIGGER: __rt::Trigger = __spec::#trigger;
            }
        }
    } else {
        let methods = value_methods(chip, id, repr, root);
        let access = access::of_register(register, root);
        quote!(#methods #access)
    };
    let formatting = formatting(chip, id);
    let size = number(register.size);
    let spec = constant("REGISTER", &register.about.name);
    let rules = own_rules(chip, id);
    let from_raw = Repr::U32.cast(quote!(raw), repr);
    let to_raw = repr.cast(quote!(self.0), Repr::U32);
    quote! {
        #doc
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct #name(#repr);

        #behavior
        #formatting

        impl #root::access::RegisterValue for #name {
            type Description = __spec::Description;
            type Bytes = [u8; #size];
            const SPEC: &'static __rt::RegisterSpec = __spec::#spec;
            #rules

            #[inline(always)]
            fn from_raw(raw: u32) -> Self {
                Self(#from_raw)
            }

            #[inline(always)]
            fn to_raw(self) -> u32 {
                #to_raw
            }
        }
    }
}

/// The constant `RULES`: the rules that a value of this register can break all by itself.
fn own_rules(chip: &Chip, id: RegisterId) -> Option<TokenStream> {
    let mut rules = Vec::new();
    for rule in &chip.rules {
        if rule
            .forbid
            .iter()
            .all(|condition| condition.field.register == id)
        {
            rules.push(constant("RULE", &rule.about.name));
        }
    }
    (!rules.is_empty())
        .then(|| quote!(const RULES: &'static [__rt::Rule] = &[#(__spec::#rules),*];))
}

fn fields(chip: &Chip, register: RegisterId) -> impl Iterator<Item = FieldRef> {
    (0..chip[register].fields.len()).map(move |index| FieldRef { register, index })
}

fn value_methods(chip: &Chip, id: RegisterId, repr: Repr, root: &TokenStream) -> TokenStream {
    let register = &chip[id];
    let name = pascal(&register.about.name);
    let reset = hex(register.reset);
    let accessors = fields(chip, id).map(|field| field::accessors(chip, field, repr, root));
    let (bits, spare_doc) = match register.size {
        3 => (
            quote!(bits & 0x00FF_FFFF),
            Some(quote!(#[doc = " The register has no fourth byte."])),
        ),
        _ => (quote!(bits), None),
    };
    let startup = (register.is_setting() && chip.is_restored(id)).then(|| {
        let bits = hex(Startup::of(chip).register(chip, id) & !register.one_shot_bits());
        quote! {
            /// The value after `init`. A board or a layout may start the chip with another.
            pub const STARTUP: Self = Self(#bits);
        }
    });
    quote! {
        impl #name {
            #startup

            /// Makes a value from raw bits, which may include reserved bits and reserved codes.
            #spare_doc
            #[inline]
            pub const fn from_bits(bits: #repr) -> Self {
                Self(#bits)
            }

            /// Returns the raw bits.
            #[inline]
            pub const fn bits(self) -> #repr {
                self.0
            }

            #(#accessors)*
        }

        /// The default is the register's reset value.
        impl ::core::default::Default for #name {
            #[inline]
            fn default() -> Self {
                Self::from_bits(#reset)
            }
        }
    }
}

/// The impls of `Debug` and `defmt::Format`, which print the same text.
fn formatting(chip: &Chip, id: RegisterId) -> TokenStream {
    let register = &chip[id];
    let name = pascal(&register.about.name);
    let label = register.about.name.pascal();
    let (debug_body, defmt_arguments) = if !register.fields.is_empty() {
        let labels: Vec<_> = register
            .fields
            .iter()
            .map(|field| field.about.name.snake())
            .collect();
        let placeholders: Vec<_> = labels
            .iter()
            .map(|label| format!("{label}: {{}}"))
            .collect();
        let template = format!("{label} {{{{ {} }}}}", placeholders.join(", "));
        // Through a reference, a field named `eq` or `fmt` would lose to the trait's method.
        let values: Vec<_> = fields(chip, id)
            .map(|field| field::printable(chip, field, &quote!(value)))
            .collect();
        (
            quote!(let value = *self; f.debug_struct(#label) #(.field(#labels, &#values))* .finish()),
            quote!(#template, #(#values),*),
        )
    } else if matches!(register.effect, None | Some(Effect::Identity)) {
        let template = format!("{label}({{:#04x}})");
        (
            quote!(::core::write!(f, #template, self.0)),
            quote!(#template, value.0),
        )
    } else {
        // A reset or a latch has no value to print.
        (quote!(::core::write!(f, #label)), quote!(#label))
    };
    quote! {
        impl ::core::fmt::Debug for #name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #debug_body
            }
        }

        __rt::format_with_defmt!(#name, |value| _ => (#defmt_arguments));
    }
}
