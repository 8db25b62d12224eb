//! The Rust type of each field, index and plane value, and how it turns into a code and back.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::expression::{Expression, Repr};
use super::tokens::{hex, ident, number, own_type, result};
use crate::model::{Chip, EnumId, FieldKind, FieldRef, Name, PlaneId, Repeat, UnitId, generated};

/// The Rust type of a value. A *code* is the same value as raw bits. As tokens, this is the type's path.
pub struct ValueType {
    path: TokenStream,
    encoding: Encoding,
    /// The primitive that the type holds.
    pub repr: Repr,
    /// The number of bits in a code.
    width: u8,
    /// Whether some codes have no value, so that decoding gives a `Result`.
    pub has_reserved_codes: bool,
}

/// How a type's values become codes.
enum Encoding {
    Bool {
        true_code: u8,
    },
    /// A type such as `u8`, whose values are their own codes.
    Primitive,
    /// A range-checked integer, with `get` and `try_new`.
    Integer,
    /// An enum, with `bits` and `from_bits`. Where no code is reserved, `fallback` fills the arm of a
    /// `match` that is never taken, so that the code cannot panic.
    Enum {
        fallback: TokenStream,
    },
}

/// The type of an enum's codes, which fits every field that holds the enum.
pub fn enum_repr(chip: &Chip, id: EnumId) -> Repr {
    let codes = chip[id].values.iter().flat_map(|value| &value.codes);
    let highest = codes.copied().max().unwrap_or(0);
    Repr::holding(
        Repr::holding_value(highest)
            .bits
            .max(chip[id].holders.widest),
    )
}

/// The type of a unit's codes, which fits every field that holds the unit.
pub fn unit_repr(chip: &Chip, id: UnitId) -> Repr {
    Repr::holding(
        Repr::holding_value(chip[id].max_code)
            .bits
            .max(chip[id].holders.widest),
    )
}

/// The number of codes that stand for some value of an enum.
pub fn code_count(chip: &Chip, id: EnumId) -> u64 {
    chip[id]
        .values
        .iter()
        .map(|value| value.codes.len() as u64)
        .sum()
}

/// Whether some field or plane that holds an enum has codes that are not among its values.
pub fn enum_has_reserved_codes(chip: &Chip, id: EnumId) -> bool {
    let planes = chip.planes.iter().filter(|plane| plane.values == Some(id));
    let mut widths = planes
        .map(|plane| plane.value_bits())
        .chain([chip[id].holders.widest]);
    widths.any(|width| code_count(chip, id) < 1 << width)
}

impl ValueType {
    fn boolean() -> Self {
        Self {
            path: quote!(bool),
            encoding: Encoding::Bool { true_code: 1 },
            repr: Repr::U8,
            width: 1,
            has_reserved_codes: false,
        }
    }

    fn primitive(repr: Repr) -> Self {
        Self {
            path: quote!(#repr),
            encoding: Encoding::Primitive,
            repr,
            width: repr.bits,
            has_reserved_codes: false,
        }
    }

    fn enumeration(chip: &Chip, id: EnumId, width: u8, path: TokenStream) -> Self {
        let first = ident(&chip[id].values[0].about.name.pascal());
        let has_reserved_codes = code_count(chip, id) < 1 << width;
        Self {
            encoding: Encoding::Enum {
                fallback: quote!(#path::#first),
            },
            path,
            repr: enum_repr(chip, id),
            width,
            has_reserved_codes,
        }
    }

    fn of_enum(chip: &Chip, id: EnumId, width: u8) -> Self {
        Self::enumeration(chip, id, width, own_type(&chip[id].about.name.pascal()))
    }

    pub fn of_field(chip: &Chip, reference: FieldRef) -> Self {
        let field = &chip[reference];
        let width = field.width;
        match &field.kind {
            FieldKind::Bool => Self::boolean(),
            FieldKind::Enum(id) => Self::of_enum(chip, *id, width),
            FieldKind::Unit(id) => Self {
                path: own_type(&chip[*id].about.name.pascal()),
                encoding: Encoding::Integer,
                repr: unit_repr(chip, *id),
                width,
                has_reserved_codes: chip[*id].max_code < field.max_code(),
            },
            FieldKind::Integer { signed, range } => {
                let repr = Repr {
                    signed: *signed,
                    ..Repr::holding(width)
                };
                let has_reserved_codes = range.end() - range.start() < i64::from(field.max_code());
                if field.is_primitive() {
                    return Self::primitive(repr);
                }
                let path = own_type(&generated::integer_type(&chip[reference.register], field));
                Self {
                    path,
                    encoding: Encoding::Integer,
                    repr,
                    width,
                    has_reserved_codes,
                }
            }
        }
    }

    /// The type that picks one of several repeats: its `index` enum, or else the integer
    /// `own_name`.
    pub fn of_index(chip: &Chip, repeat: Repeat, own_name: &str) -> Self {
        match repeat.index {
            Some(id) => Self::of_enum(chip, id, 8),
            None => Self {
                path: own_type(own_name),
                encoding: Encoding::Integer,
                ..Self::primitive(Repr::U8)
            },
        }
    }

    /// The type that picks an instance of a repeated page, register or plane.
    pub fn of_instance(chip: &Chip, (repeat, owner): (Repeat, &Name)) -> Self {
        Self::of_index(chip, repeat, &generated::index_type(owner))
    }

    /// The type of one LED's value. `module` is the path to the chip's module, and ends in `::`
    /// unless it is empty.
    pub fn of_plane(chip: &Chip, id: PlaneId, module: &TokenStream) -> Self {
        let plane = &chip[id];
        match (plane.values, plane.value_bits()) {
            (Some(id), bits) => {
                let name = chip[id].about.name.pascal();
                let name = if module.is_empty() {
                    own_type(&name)
                } else {
                    ident(&name).into_token_stream()
                };
                Self::enumeration(chip, id, bits, quote!(#module #name))
            }
            (None, 1) => Self {
                encoding: Encoding::Bool {
                    true_code: plane.on.unwrap_or(1),
                },
                ..Self::boolean()
            },
            (None, bits @ (8 | 16)) => Self::primitive(Repr::holding(bits)),
            (None, width) => {
                let name = ident(&plane.about.name.pascal());
                Self {
                    path: quote!(#module planes::values::#name),
                    encoding: Encoding::Integer,
                    width,
                    ..Self::primitive(Repr::holding(width))
                }
            }
        }
    }

    /// Whether this is a range-checked integer, which the generator has to define.
    pub fn is_integer(&self) -> bool {
        matches!(self.encoding, Encoding::Integer)
    }

    /// The type that decoding gives.
    pub fn reading(&self, root: &TokenStream) -> TokenStream {
        if self.has_reserved_codes {
            result(&self.path, quote!(#root::ReservedCode))
        } else {
            self.path.clone()
        }
    }

    /// The expression for the code of `value`, as the unsigned type `to`.
    pub fn encode(&self, value: TokenStream, to: Repr) -> Expression {
        let primitive = match self.encoding {
            Encoding::Bool { true_code: 1 } => return Expression::compound(quote!(#value as #to)),
            Encoding::Bool { true_code } => {
                let true_code = hex(true_code);
                return Expression::compound(quote!(#true_code * #value as #to));
            }
            Encoding::Primitive => value,
            Encoding::Integer => quote!(#value.get()),
            Encoding::Enum { .. } => quote!(#value.bits()),
        };
        let code = self.repr.cast(primitive, to);
        if self.repr.signed && self.width < to.bits {
            code.apply(quote!(&), hex(u32::MAX >> (32 - self.width)))
        } else {
            code
        }
    }

    /// The body of a function that returns the reading of `code`, which has the unsigned type `from`.
    pub fn decode(&self, code: Expression, from: Repr, root: &TokenStream) -> TokenStream {
        let path = &self.path;
        // Shifting a signed code to the top of its type and back extends its sign.
        let unused_bits = if self.repr.signed {
            self.repr.bits - self.width
        } else {
            0
        };
        let to_repr = |code: Expression| {
            code.cast(from, self.repr)
                .shift_left(unused_bits)
                .shift_right(unused_bits)
        };
        match &self.encoding {
            Encoding::Bool { .. } => code.apply(quote!(!=), number(0)).into_token_stream(),
            Encoding::Primitive => to_repr(code).into_token_stream(),
            Encoding::Integer if self.has_reserved_codes => {
                let value = to_repr(Expression::atom(quote!(code)));
                let raw = from.cast(quote!(code), Repr::U32);
                quote! {
                    let code = #code;
                    match #path::try_new(#value) {
                        ::core::result::Result::Ok(value) => ::core::result::Result::Ok(value),
                        ::core::result::Result::Err(_) => ::core::result::Result::Err(#root::ReservedCode(#raw)),
                    }
                }
            }
            Encoding::Integer => {
                let value = to_repr(code);
                quote!(#path(#value))
            }
            Encoding::Enum { fallback } => {
                let code = to_repr(code);
                if self.has_reserved_codes {
                    return quote!(#path::from_bits(#code));
                }
                quote! {
                    match #path::from_bits(#code) {
                        ::core::result::Result::Ok(value) => value,
                        ::core::result::Result::Err(_) => #fallback,
                    }
                }
            }
        }
    }

    /// The expression for the value of an index type that has this `code`.
    pub fn index_value(&self, chip: &Chip, repeat: Repeat, code: u16) -> TokenStream {
        let path = &self.path;
        match repeat.index.and_then(|id| chip[id].value_of(code.into())) {
            Some(value) => {
                let variant = ident(&value.about.name.pascal());
                quote!(#path::#variant)
            }
            None => {
                let code = number(code);
                quote!(#path(#code))
            }
        }
    }
}

impl ToTokens for ValueType {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.path.to_tokens(tokens);
    }
}
