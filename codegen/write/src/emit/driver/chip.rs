//! `Chip` and `ChipAsync`.

use proc_macro2::TokenStream;
use quote::quote;

use super::accessors::Accessors;
use crate::emit::docs::{self, Doc};
use crate::emit::flavor::{Flavor, bus_result};
use crate::emit::sequence::Method;
use crate::emit::tokens::number;
use crate::emit::{address, plane, shutdown_pin, spec};
use crate::model::{Chip, CurrentSource, Role};

pub fn emit(
    chip: &Chip,
    flavor: Flavor,
    methods: &[Method],
    root: &TokenStream,
    overview: Option<&Doc>,
) -> TokenStream {
    let name = flavor.named("Chip");
    let doc = docs::driver(chip, flavor, overview);
    let (address, endpoint) = address::parameter_and_endpoint(chip);
    let currents = currents(chip, root);
    let bus = flavor.bus_bound(chip, root);
    let init = init(flavor, root);
    let test_leds = test_leds(chip, flavor, root);
    let synchronize = synchronize(chip, flavor, root);
    let sequences = methods.iter().map(|method| method.emit(flavor));
    let module = flavor.module();
    let accessors = Accessors {
        chip,
        driver: name.clone(),
        hazardous: flavor.named("Hazardous"),
        handles: quote!(#root::#module),
        field: quote!(chip),
        field_type: quote!(__rt::OneChip<B, __spec::Description>),
    };
    let accessors = accessors.emit(plane::accessible(chip));
    let sdb = chip.sdb.map(|_| {
        let method = shutdown_pin::method(quote!(self.chip), [chip]);
        quote!(impl<B> #root::HasShutdownPin for #name<B> { #method })
    });
    quote! {
        #doc
        pub struct #name<B> {
            chip: __rt::OneChip<B, __spec::Description>,
        }

        impl<B> #name<B> {
            /// Creates the driver from its bus, and sends nothing.
            ///
            /// Until the driver has written a setting, it assumes that the setting has its reset value.
            #[inline(always)]
            pub const fn new(bus: B #address) -> Self {
                Self::__at(bus, #endpoint)
            }

            #currents
        }

        __rt::chip!(#name, __spec::Description);

        /// These are the chip's functions. Each does what the datasheet asks for, in its order and with its waits.
        impl<B: #bus> #name<B> {
            #init
            #test_leds
            #synchronize
            #(#sequences)*
        }

        #accessors
        #sdb
    }
}

fn init(flavor: Flavor, root: &TokenStream) -> TokenStream {
    let async_keyword = flavor.async_keyword();
    let delay = flavor.delay_parameter();
    let result = bus_result(quote!(()), root);
    let call = flavor.call(quote! {
        init_chip::<B, __spec::Description>(&mut self.chip, __spec::SCRIPT, delay)
    });
    quote! {
        /// Takes the chip from any state to its start-up settings: running, with every LED dark
        /// and ready to be lit. A chip on a board or in a layout gets the settings of that board or layout.
        pub #async_keyword fn init(&mut self, #delay) -> #result {
            #call
        }
    }
}

fn test_leds(chip: &Chip, flavor: Flavor, root: &TokenStream) -> Option<TokenStream> {
    if chip.detections.is_empty() {
        return None;
    }
    let doc = docs::test_leds(
        &[chip],
        "Finds the open and the shorted LEDs. A position with no LED counts as open.",
    );
    let async_keyword = flavor.async_keyword();
    let delay = flavor.delay_parameter();
    let fault_bytes = number(spec::fault_bytes([chip]));
    let result = bus_result(quote!(#root::Faults<#fault_bytes>), root);
    let link = flavor.link(quote!(self));
    let await_suffix = flavor.await_suffix();
    Some(quote! {
        #doc
        pub #async_keyword fn test_leds(&mut self, #delay) -> #result {
            #link.test_chip::<__spec::Layout, #fault_bytes>(__spec::TEST, delay) #await_suffix
        }
    })
}

fn synchronize(chip: &Chip, flavor: Flavor, root: &TokenStream) -> Option<TokenStream> {
    let sync = chip.sync?;
    let async_keyword = flavor.async_keyword();
    let result = bus_result(quote!(()), root);
    let follower_link = flavor.link(quote!(follower));
    let follow = spec::edit(chip, &[sync.follower], &quote!(__spec::));
    let own_link = flavor.link(quote!(self));
    let lead = spec::edit(chip, &[sync.leader], &quote!(__spec::));
    let await_suffix = flavor.await_suffix();
    Some(quote! {
        /// Makes this chip drive the clock of the others whose SYNC pins are joined to its own.
        /// They are set to follow before this one starts to lead. The call stops at the first error.
        pub #async_keyword fn synchronize(&mut self, followers: &mut [&mut Self]) -> #result {
            for follower in followers {
                #follower_link.set(#follow) #await_suffix?;
            }
            #own_link.set(#lead) #await_suffix
        }
    })
}

fn currents(chip: &Chip, root: &TokenStream) -> Option<TokenStream> {
    let current = chip.current.as_ref()?;
    let (parameter, resistor) = match current.source {
        CurrentSource::Resistor { .. } => (
            quote!(, resistor: #root::Ohms),
            quote!(::core::option::Option::Some(resistor)),
        ),
        CurrentSource::Fixed { .. } => (quote!(), quote!(::core::option::Option::None)),
    };
    let peak_doc = docs::current(
        chip,
        "Estimates the current through an LED while its line is driven.",
    );
    let average_doc = docs::current(
        chip,
        "Estimates the current through an LED at `brightness`, averaged over the scan.",
    );
    let round_to_on_or_off = chip
        .plane_with(Role::Brightness)
        .is_some_and(|id| chip[id].segments.iter().all(|segment| segment.bits == 1))
        .then(|| quote!(let brightness = if brightness < 128 { 0 } else { 255 };));
    Some(quote! {
        #peak_doc
        pub fn peak_current(&self #parameter) -> #root::Microamps {
            __spec::CURRENT.peak(self.chip.copies(), #resistor)
        }

        #average_doc
        pub fn average_current(&self #parameter, brightness: u8) -> #root::Microamps {
            #round_to_on_or_off
            __spec::CURRENT.average(self.chip.copies(), #resistor, brightness)
        }
    })
}
