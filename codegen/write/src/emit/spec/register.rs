//! The constants of a register.

use proc_macro2::TokenStream;
use quote::quote;

use super::value;
use crate::emit::tokens::{constant, hex, location, number, option};
use crate::model::{Access, ByteOrder, Chip, Effect, Register, RegisterId};
use crate::plan::{Slots, is_skipped_by_refresh};

/// A register's `RegisterSpec`, and its `Trigger` if it has one. The spec names only the fields in
/// which the register differs from the runtime's `RegisterSpec::BYTE`.
pub fn emit(chip: &Chip, id: RegisterId, slots: &Slots) -> TokenStream {
    let name = constant("REGISTER", &chip[id].about.name);
    let mut fields = bus_fields(chip, id);
    fields.extend(copy_fields(chip, id, slots));
    fields.extend(mask_fields(chip, id));
    let trigger = trigger(chip, id).map(|trigger| {
        let name = constant("TRIGGER", &chip[id].about.name);
        quote!(pub const #name: __rt::Trigger = #trigger;)
    });
    quote! {
        pub const #name: &__rt::RegisterSpec = &__rt::RegisterSpec { #(#fields,)* ..__rt::RegisterSpec::BYTE };
        #trigger
    }
}

/// The runtime's `Trigger` for a register that resets or latches, and `None` for any other.
pub fn trigger(chip: &Chip, id: RegisterId) -> Option<TokenStream> {
    let (key, resets) = match chip[id].effect.as_ref()? {
        Effect::ResetOnRead => (None, true),
        Effect::ResetOnWrite(key) => (Some(key.value), true),
        Effect::Latch { key, .. } => (Some(key.value), false),
        Effect::Identity => return None,
    };
    let at = location(chip.register_location(id, 0));
    let key = option(key.map(hex));
    let resets_to = option(resets.then(|| quote!(&RESET)));
    let needs = value::conditions(chip, &chip[id].needs);
    Some(quote!(__rt::Trigger { at: #at, key: #key, resets_to: #resets_to, needs: #needs }))
}

/// The fields that say where the register is and how it goes on the bus.
fn bus_fields(chip: &Chip, id: RegisterId) -> Vec<TokenStream> {
    let register = &chip[id];
    let first = chip.register_location(id, 0);
    let at = location(first);
    let mut fields = vec![quote!(at: #at)];
    if chip.register_count(id) > 1 {
        let second = chip.register_location(id, 1);
        let pages = number(second.page.unwrap_or(0) - first.page.unwrap_or(0));
        let addresses = number(second.address - first.address);
        fields.push(quote!(stride: __rt::at(#pages, #addresses)));
    }
    if register.size != 1 {
        let size = number(register.size);
        fields.push(quote!(size: #size));
        if register.byte_order == ByteOrder::Big {
            fields.push(quote!(big_endian: true));
        }
    }
    if register.reset != 0 {
        let reset = hex(register.reset);
        fields.push(quote!(reset: #reset));
    }
    if register.access.readable() {
        fields.push(quote!(readable: true));
    }
    fields
}

/// The fields that say where the driver keeps a setting's copy and its mark.
fn copy_fields(chip: &Chip, id: RegisterId, slots: &Slots) -> Vec<TokenStream> {
    let mut fields = Vec::new();
    let Some(slot) = slots.register(id) else {
        return fields;
    };
    let first = number(slot.first);
    fields.push(quote!(slot: Some(#first)));
    if slot.stride != 0 {
        let stride = number(slot.stride);
        fields.push(quote!(slot_stride: #stride));
    }
    if let Some(mark) = slots.mark(id).map(number) {
        fields.push(quote!(mark: Some(#mark)));
    }
    if is_skipped_by_refresh(chip, id) {
        fields.push(quote!(is_skippable: true));
    }
    fields
}

/// The masks of the bits that do not simply read back what was written.
fn mask_fields(chip: &Chip, id: RegisterId) -> Vec<TokenStream> {
    let register = &chip[id];
    let mut fields = Vec::new();
    let mut add = |name: TokenStream, mask: u32| {
        if mask != 0 {
            let mask = hex(mask);
            fields.push(quote!(#name: #mask));
        }
    };
    if register.access.readable() {
        add(quote!(write_only), bits_with(register, Access::WriteOnly));
    }
    add(quote!(clears_on_one), register.one_shot_bits());
    add(quote!(brightness), chip.brightness_bits(id));
    if register.is_setting() {
        let read_only = bits_with(register, Access::ReadOnly) | chip.brightness_bits(id);
        add(quote!(read_only), read_only);
    }
    fields
}

fn bits_with(register: &Register, access: Access) -> u32 {
    let fields = register
        .fields
        .iter()
        .filter(|field| field.access == access);
    fields.fold(0, |mask, field| mask | field.mask())
}
