//! Integer expressions with no needless operations or parentheses, which lints would report.
//!
//! ```text
//! Expression::atom(quote!(self.0)).shift_right(0).apply(quote!(&), hex(7))    self.0 & 0x07
//! Expression::atom(quote!(self.0)).shift_right(4).apply(quote!(&), hex(7))    (self.0 >> 4) & 0x07
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::tokens::number;

/// A primitive integer type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Repr {
    pub bits: u8,
    pub signed: bool,
}

impl Repr {
    pub const U8: Self = Self::holding(8);
    pub const U32: Self = Self::holding(32);

    /// The smallest unsigned type with `bits` bits.
    pub const fn holding(bits: u8) -> Self {
        let bits = if bits <= 8 {
            8
        } else {
            bits.next_power_of_two()
        };
        Self {
            bits,
            signed: false,
        }
    }

    /// The smallest unsigned type that holds `value`.
    pub fn holding_value(value: u32) -> Self {
        Self::holding((32 - value.leading_zeros()) as u8)
    }

    pub fn max(self) -> u32 {
        u32::MAX >> (32 - self.bits)
    }

    /// Casts `operand`, which has this type and needs no parentheses, to the type `to`.
    pub fn cast(self, operand: TokenStream, to: Self) -> Expression {
        Expression::atom(operand).cast(self, to)
    }
}

impl ToTokens for Repr {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let sign = if self.signed { 'i' } else { 'u' };
        Ident::new(&format!("{sign}{}", self.bits), Span::call_site()).to_tokens(tokens);
    }
}

/// An expression that knows whether it needs parentheses beside an operator.
#[derive(Clone)]
pub struct Expression {
    tokens: TokenStream,
    compound: bool,
}

impl Expression {
    /// An expression that never needs parentheses, such as a name or a call.
    pub fn atom(tokens: TokenStream) -> Self {
        Self {
            tokens,
            compound: false,
        }
    }

    /// An expression with an operator at its top.
    pub fn compound(tokens: TokenStream) -> Self {
        Self {
            tokens,
            compound: true,
        }
    }

    /// The expression as it must be written beside an operator.
    pub fn operand(&self) -> TokenStream {
        let tokens = &self.tokens;
        if self.compound {
            quote!((#tokens))
        } else {
            quote!(#tokens)
        }
    }

    pub fn apply(self, operator: TokenStream, right: impl ToTokens) -> Self {
        let left = self.operand();
        Self::compound(quote!(#left #operator #right))
    }

    pub fn cast(self, from: Repr, to: Repr) -> Self {
        if from == to {
            self
        } else {
            self.apply(quote!(as), to)
        }
    }

    pub fn shift_left(self, bits: u8) -> Self {
        if bits == 0 {
            self
        } else {
            self.apply(quote!(<<), number(bits))
        }
    }

    pub fn shift_right(self, bits: u8) -> Self {
        if bits == 0 {
            self
        } else {
            self.apply(quote!(>>), number(bits))
        }
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }
}
