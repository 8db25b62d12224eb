//! `Buses` and `BusError`, which a board has if its chips are on several buses.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::docs::Doc;
use super::tokens::{ident, number, pascal, snake};
use crate::model::{Board, Name, Part, generated};

/// One of a board's buses.
pub struct BoardBus {
    pub name: Name,
    pub is_spi: bool,
    /// The chips on this bus, as indices into `DisplayPlan::chips`.
    pub parts: Vec<usize>,
}

impl BoardBus {
    /// The board's buses in the order of its file. `parts` are in the order of the display's plan.
    pub fn all(board: &Board, parts: &[&Part]) -> Vec<Self> {
        let mut buses = Vec::new();
        for name in board.buses() {
            let on_bus: Vec<_> = (0..parts.len())
                .filter(|&index| parts[index].is_on(&name))
                .collect();
            buses.push(Self {
                name,
                is_spi: parts[on_bus[0]].address.is_none(),
                parts: on_bus,
            });
        }
        buses
    }

    /// The name of this bus's field in `Buses`.
    pub fn field(&self) -> Ident {
        snake(&self.name)
    }

    /// The name of the constructors' parameter for this bus.
    pub fn argument(&self) -> Ident {
        ident(&generated::of_part(&self.name, "bus"))
    }

    pub fn type_parameter(&self) -> Ident {
        ident(&format!("{}Bus", self.name.pascal()))
    }
}

pub fn emit(buses: &[BoardBus], parts: &[&Part]) -> Option<TokenStream> {
    let [_, .., last] = buses else {
        return None;
    };
    let docs: Vec<_> = buses.iter().map(|bus| doc(bus, parts)).collect();
    let fields = buses.iter().map(BoardBus::field);
    let variants = buses.iter().map(|bus| pascal(&bus.name));
    let types: Vec<_> = buses.iter().map(BoardBus::type_parameter).collect();
    let routes = buses.iter().map(|bus| route(bus, std::ptr::eq(bus, last)));
    Some(quote! {
        /// The board's buses, as [`Display::bus`] lends them and [`Display::release`] gives them back.
        #[derive(Debug)]
        pub struct Buses<#(#types),*> {
            #(#docs pub #fields: #types,)*
            __part: u8,
        }

        /// The error of one of the board's buses, unchanged.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum BusError<#(#types),*> {
            #(#docs #variants(#types),)*
        }

        __rt::buses! {
            Buses,
            BusError,
            #(#routes)*
        }
    })
}

fn doc(bus: &BoardBus, parts: &[&Part]) -> Doc {
    let kind = if bus.is_spi { "SPI device" } else { "I2C bus" };
    let names = bus
        .parts
        .iter()
        .map(|&index| parts[index].about.name.as_str());
    let names = names.collect::<Vec<_>>().join(", ");
    Doc::new().text(&format!("The {kind} of {names}."))
}

/// One entry of the runtime's `buses!`. The last entry takes all remaining chips, which makes the
/// macro's `match` complete.
fn route(bus: &BoardBus, is_last: bool) -> TokenStream {
    let field = bus.field();
    let parameter = bus.type_parameter();
    let variant = pascal(&bus.name);
    let protocol = if bus.is_spi { quote!(Spi) } else { quote!(I2c) };
    let numbers = bus.parts.iter().map(|&part| number(part));
    let chips = if is_last {
        quote!(_)
    } else {
        quote!(#(#numbers)|*)
    };
    quote!(#field: #parameter, #variant, #protocol, (#chips);)
}
