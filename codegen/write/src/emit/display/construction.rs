//! The constructors of a display.

use proc_macro2::TokenStream;
use quote::quote;

use super::Display;
use crate::emit::buses::BoardBus;
use crate::emit::docs::Doc;
use crate::emit::supply;
use crate::emit::tokens::{hex, ident, number, option};
use crate::model::{Bus, generated};

/// The docs of `new`, which takes `buses`: "bus" or "buses".
fn doc_of_new(buses: &str) -> Doc {
    Doc::new().markdown(format!(
        "Creates the display from its {buses}, and sends nothing. Call [`init`](Self::init) next."
    ))
}

impl Display<'_> {
    pub(super) fn one_chip_constructors(&self) -> TokenStream {
        let driver = self.driver(0);
        let constructor = |doc: Doc, name: &str, parameter: TokenStream, endpoint: TokenStream| {
            let name = ident(name);
            let panel = self.new_panel(quote!(#driver::__at(bus, #endpoint)));
            quote! {
                #doc
                #[inline(always)]
                pub const fn #name(bus: B #parameter) -> Self {
                    Self { panel: #panel }
                }
            }
        };
        let without_address =
            |doc, name| constructor(doc, name, quote!(), self.default_endpoint(0));
        let with_address = |doc, name| {
            let module = self.context.chip_module(0);
            constructor(
                doc,
                name,
                quote!(, address: #module Address),
                quote!(address.__endpoint()),
            )
        };

        let doc = doc_of_new("bus");
        if matches!(self.plan.chips[0].chip.bus, Bus::Spi { .. }) {
            return without_address(doc, "new");
        }
        let Some(address) = self.address_on_board(0) else {
            return with_address(doc, "new");
        };
        let doc = doc.markdown(format!("The chip's address is `0x{address:02X}`."));
        let new = without_address(doc, "new");
        let doc =
            Doc::new().markdown("Creates the display for a board whose address has been changed.");
        let with_address = with_address(doc, "with_address");
        quote!(#new #with_address)
    }

    pub(super) fn several_chips_constructors(&self) -> TokenStream {
        let doc = doc_of_new(if self.context.has_several_buses() {
            "buses"
        } else {
            "bus"
        });
        let buses = self.bus_arguments();
        let join_buses = self.join_buses();
        let states = self.chip_states(|index| self.default_endpoint(index));
        let panel = self.new_panel(quote!(__rt::Chips::new(bus, states)));
        let with_addresses = self.with_addresses();
        quote! {
            #doc
            #[inline(always)]
            pub const fn new(#buses) -> Self {
                #join_buses
                let states = #states;
                Self { panel: #panel }
            }

            #with_addresses
        }
    }

    /// The constructor that takes an address for each chip on I2C, if there is such a chip.
    fn with_addresses(&self) -> Option<TokenStream> {
        let root = self.root;
        let parts = self.context.parts;
        let mut on_i2c = self.in_file_order();
        on_i2c.retain(|&index| parts[index].address.is_some());
        if on_i2c.is_empty() {
            return None;
        }
        let address_of =
            |index: usize| ident(&generated::of_part(&parts[index].about.name, "address"));

        let buses = self.bus_arguments();
        let addresses = on_i2c.iter().map(|&index| address_of(index));
        let modules = on_i2c.iter().map(|&index| self.context.chip_module(index));
        let bus_type = self.bus_type();
        let join_buses = self.join_buses();
        let states = self.chip_states(|index| {
            if on_i2c.contains(&index) {
                let address = address_of(index);
                quote!(#address.__endpoint())
            } else {
                self.default_endpoint(index)
            }
        });
        let bus_of_each_chip = (0..parts.len()).map(|index| {
            let mut buses = self.context.buses.iter();
            number(
                buses
                    .position(|bus| bus.parts.contains(&index))
                    .unwrap_or(0),
            )
        });
        let panel = self.new_panel(quote!(__rt::Chips::new(bus, states)));
        Some(quote! {
            /// Creates the display for a board whose addresses have been changed.
            ///
            /// If two chips on one bus would have the same address, it returns an error and the bus.
            pub const fn with_addresses(#buses, #(#addresses: #modules Address),*)
                -> ::core::result::Result<Self, (#root::OutOfRange, #bus_type)>
            {
                #join_buses
                let states = #states;
                if let ::core::result::Result::Err(error) = __rt::check_addresses(&states, &[#(#bus_of_each_chip),*]) {
                    return ::core::result::Result::Err((error, bus));
                }
                ::core::result::Result::Ok(Self { panel: #panel })
            }
        })
    }

    /// The parameters by which a constructor takes the bus or the buses.
    fn bus_arguments(&self) -> TokenStream {
        if !self.context.has_several_buses() {
            return quote!(bus: B);
        }
        let arguments = self.context.buses.iter().map(BoardBus::argument);
        let types = self.context.buses.iter().map(BoardBus::type_parameter);
        quote!(#(#arguments: #types),*)
    }

    /// The statement that makes one `bus` of several.
    fn join_buses(&self) -> Option<TokenStream> {
        if !self.context.has_several_buses() {
            return None;
        }
        let fields = self.context.buses.iter().map(BoardBus::field);
        let arguments = self.context.buses.iter().map(BoardBus::argument);
        Some(quote!(let bus = Buses { #(#fields: #arguments,)* __part: 0 };))
    }

    /// An array with the runtime's `State` of each chip, at the `endpoint` for its index.
    fn chip_states(&self, endpoint: impl Fn(usize) -> TokenStream) -> TokenStream {
        let endpoints = (0..self.plan.chips.len()).map(endpoint);
        let indices = (0..self.plan.chips.len()).map(number);
        quote!([#(__rt::State::new(#endpoints, __spec::RESETS[#indices])),*])
    }

    fn address_on_board(&self, index: usize) -> Option<u8> {
        self.context.parts.get(index)?.address
    }

    /// The runtime's `Endpoint` for the address in the board's file. An address that no strap of the
    /// chip gives counts as custom, as it is behind an address translator.
    fn default_endpoint(&self, index: usize) -> TokenStream {
        let address = self.address_on_board(index);
        let straps = self.plan.chips[index].chip.straps();
        let is_custom =
            address.is_some_and(|address| straps.iter().all(|strap| strap.address != address));
        let address = hex(address.unwrap_or(0));
        quote!(__rt::Endpoint::new(#address, #is_custom))
    }

    /// The runtime's `Panel` around `chips`, with a power cap if the board's file has a supply limit.
    fn new_panel(&self, chips: TokenStream) -> TokenStream {
        if !self.context.has_supply_limit {
            return quote!(__rt::Panel::new(#chips));
        }
        let resistors = self
            .context
            .parts
            .iter()
            .map(|part| option(part.resistor_ohms.map(|ohms| supply::ohms(ohms, self.root))));
        quote!(__rt::Panel::capped(#chips, [#(__rt::Gauge::new(#resistors)),*], SUPPLY_LIMIT))
    }
}
