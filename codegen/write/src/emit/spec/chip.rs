//! The constants of one chip.

use proc_macro2::TokenStream;
use quote::quote;

use super::{current, led_test, plane, register, script, unit, value};
use crate::emit::docs;
use crate::emit::tokens::{bytes, constant, hex, ident, location, number, option, table};
use crate::model::{Bus, Chip, Role, Rule, Scan, Startup};
use crate::plan::{Script, Slots, gated_latches, skipped_by_refresh};

pub fn chip(chip: &Chip, root: &TokenStream) -> TokenStream {
    let slots = Slots::new(chip);

    let protocol = protocol(chip, root);
    let copies_len = number(slots.len);
    let packing = packing(chip);
    let chip_spec = chip_spec(chip);
    let reset = bytes(&slots.contents(None));
    let restarted = slots.restore_edits().into_iter().map(|edit| {
        let slot = number(edit.slot);
        let kept = hex(edit.kept_bits);
        let set = hex(edit.set_bits);
        quote!(__rt::Restarted(#slot, #kept, #set))
    });
    let script = script::script(&own_script(chip, &slots), &quote!());
    let needs = gated_latches(chip).map(|id| value::conditions(chip, &chip[id].needs));
    let skipped = skipped_by_refresh(chip)
        .into_iter()
        .filter_map(|(id, when)| {
            let when = value::conditions(chip, when);
            let mark = number(slots.mark(id)?);
            Some(quote!(__rt::RefreshSkip { when: #when, mark: #mark }))
        });
    let scans = chip.matrix.iter().flat_map(|matrix| &matrix.scans);
    let scans = scans.map(|item| scan(chip, item));
    let registers = chip
        .register_ids()
        .map(|id| register::emit(chip, id, &slots));
    let planes = chip.plane_ids().filter(|&id| !chip[id].is_windowed());
    let planes = planes.map(|id| plane::emit(chip, id, &slots, root));
    let units = chip.units.iter().map(|item| unit::emit(chip, item, root));
    let rules = chip.rules.iter().map(|item| rule(chip, item, root));
    let current = current::emit(chip, &slots);
    let led_test = led_test::emit(chip, root);
    quote! {
        #[derive(Clone, Copy)]
        pub enum Description {}

        impl __rt::Description for Description {
            type Protocol = #protocol;
            type Copies = [u8; #copies_len];
            const SPEC: &'static __rt::ChipSpec = CHIP;
            const RESET: Self::Copies = RESET;
            #packing
        }

        pub const CHIP: &__rt::ChipSpec = &#chip_spec;
        pub const RESET: [u8; #copies_len] = #reset;
        pub const RESTARTED: &[__rt::Restarted] = &[#(#restarted),*];
        pub const SCRIPT: &__rt::Script = #script;
        pub const NEEDS: &[&[__rt::Condition]] = &[#(#needs),*];
        pub const REFRESH_SKIPS: &[__rt::RefreshSkip] = &[#(#skipped),*];
        pub const SCANS: &[__rt::Scan] = &[#(#scans),*];
        #(#registers)*
        #(#planes)*
        #(#units)*
        #(#rules)*
        #current
        #led_test
    }
}

/// The constants of `Description` for a chip that has more than 8 bits for an LED.
fn packing(chip: &Chip) -> Option<TokenStream> {
    let deep_plane = chip.planes.iter().find(|plane| plane.width.is_some())?;
    let packing = ident(plane::packing(deep_plane));
    let led_register = plane::led_register(chip, &quote!()).map(|register| {
        quote!(const LED_REGISTER: Option<&'static __rt::RegisterSpec> = Some(#register);)
    });
    Some(quote! {
        const PACKING: __rt::Packing = __rt::Packing::#packing;
        #led_register
    })
}

pub fn protocol(chip: &Chip, root: &TokenStream) -> TokenStream {
    match chip.bus {
        Bus::I2c { .. } => quote!(#root::protocol::I2c),
        Bus::Spi { .. } => quote!(#root::protocol::Spi),
    }
}

fn chip_spec(chip: &Chip) -> TokenStream {
    let paging = if let Bus::Spi { write, read } = chip.bus {
        let write = hex(write);
        let read = hex(read);
        quote!(InCommand { write: #write, read: #read })
    } else if let Some(paging) = chip.paging {
        let address = hex(paging.select);
        let unlock = option(
            paging
                .unlock
                .map(|unlock| bytes(&[unlock.address, unlock.value])),
        );
        quote!(Selector { address: #address, unlock: #unlock })
    } else {
        quote!(None)
    };
    let auto_increment = chip.auto_increment();
    let increment_flag = hex(chip.increment_flag());
    let sdb_ignores_bus = chip.sdb.is_some_and(|sdb| sdb.ignores_bus);
    quote! {
        __rt::ChipSpec {
            paging: __rt::Paging::#paging,
            auto_increment: #auto_increment,
            increment_flag: #increment_flag,
            sdb_ignores_bus: #sdb_ignores_bus,
        }
    }
}

/// The script of a chip that is on no board.
pub fn own_script(chip: &Chip, slots: &Slots) -> Script {
    let shape = chip.matrix.as_ref().map(|matrix| &matrix.shape);
    Script::new(chip, slots, &Startup::of(chip), |led| {
        shape.is_some_and(|shape| shape.contains(led))
    })
}

fn scan(chip: &Chip, scan: &Scan) -> TokenStream {
    let when = value::conditions(chip, &scan.when);
    let sw = table(&scan.shape.sw);
    let cs = table(&scan.shape.cs);
    let brightness = chip.plane_with(Role::Brightness).map(|id| &chip[id]);
    let mut leds = brightness.into_iter().flat_map(|plane| plane.cells());
    let kind = if scan.together {
        quote!(Together)
    } else if leds.all(|(led, _)| scan.shape.contains(led)) {
        quote!(Whole)
    } else {
        quote!(Partial)
    };
    quote!(__rt::Scan { when: #when, sw: #sw, cs: #cs, kind: __rt::ScanKind::#kind })
}

fn rule(chip: &Chip, rule: &Rule, root: &TokenStream) -> TokenStream {
    let name = constant("RULE", &rule.about.name);
    let forbid = value::conditions(chip, &rule.forbid);
    let on_write = option(
        rule.on_write
            .map(|id| location(chip.register_location(id, 0))),
    );
    let counts = rule
        .forbid
        .iter()
        .map(|condition| chip.register_count(condition.field.register));
    let last_instance = number(counts.max().unwrap_or(1) - 1);
    let reason = docs::reason(&rule.about);
    quote! {
        pub const #name: __rt::Rule = __rt::Rule {
            forbid: #forbid,
            on_write: #on_write,
            last_instance: #last_instance,
            error: #root::Forbidden::__new(&#reason),
        };
    }
}
