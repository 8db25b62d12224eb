//! A register fits its page, and its reset value fits the register.

use std::collections::HashMap;

use super::access::access;
use super::repeats;
use crate::check::naming::about::about;
use crate::check::naming::symbols::SymbolTable;
use crate::check::{Checker, optional, or_default, value_span};
use crate::convert::At;
use crate::model::{Access, ByteOrder, PageId, Register, Repeat};
use crate::raw::{self, Documented};

impl Checker<'_> {
    pub fn add_registers(&mut self, raw: &At<raw::Chip>) {
        if raw.register.is_empty() && raw.get().is_some() {
            self.report
                .error(raw.span, "the chip has no registers")
                .help("add one, as in `[register.configuration]` with `address = 0x00`");
        }
        for (name, raw) in raw.register.iter() {
            let mut fields = SymbolTable::default();
            let register = self.check_register(name, raw, &mut fields);
            if let Some(register) = &register {
                let extent = [
                    value_span(&raw.page),
                    value_span(&raw.size),
                    value_span(&raw.count),
                    value_span(&raw.stride),
                ];
                self.claim_register(register, raw.address.span.or_outermost(extent));
                self.names.fields.push(fields);
            }
            self.names
                .registers
                .add(name, raw.key, register, &mut self.chip.registers);
        }
    }

    fn check_register(
        &self,
        name: &str,
        raw: &At<raw::Register>,
        field_names: &mut SymbolTable,
    ) -> Option<Register> {
        let about = about(name, raw.key, raw.docs(), self.report);
        let page = optional(&raw.page, |page| self.page(page));
        let size = self.size(raw)?;
        let access = access(&raw.access, Access::ReadWrite);
        let fields = self.check_fields(raw, size, access.unwrap_or(Access::ReadWrite), field_names);
        let reset = self.reset(raw, size);
        let repeat = self.repeat(&raw.count, &raw.stride, &raw.index, size)?;
        self.check_extent(raw, page.flatten(), size, repeat)?;
        let access = access?;
        let effect = self.effect(raw.get()?, access)?;
        Some(Register {
            about,
            page: page?,
            address: raw.address.value,
            repeat,
            size,
            byte_order: match raw.byte_order {
                Some(raw::ByteOrder::Little) => ByteOrder::Little,
                _ => ByteOrder::Big,
            },
            access,
            reset: reset?,
            fields,
            effect,
            volatile: raw.volatile,
            hazard: raw.hazard.clone(),
            disputed: raw.disputed.clone(),
            needs: Vec::new(),
        })
    }

    fn size(&self, raw: &raw::Register) -> Option<u8> {
        let Some(size) = &raw.size else {
            return Some(1);
        };
        match *size.get()? {
            0 | 5.. => self
                .report
                .error(
                    size.span,
                    format!("a register cannot have {} bytes", size.value),
                )
                .help("`size` counts bytes, from 1 to 4")
                .fail(),
            bytes @ 2.. if raw.byte_order.is_none() => {
                self.report
                    .error(size.span, "the order of these bytes is not given")
                    .help("add `byte_order = \"big\"` if the high byte has the lowest address, or \"little\"");
                Some(bytes)
            }
            bytes => Some(bytes),
        }
    }

    fn reset(&self, raw: &raw::Register, size: u8) -> Option<u32> {
        let value = or_default(&raw.reset, 0)?;
        let most = u32::MAX >> (32 - 8 * size);
        if let Some(reset) = raw.reset.as_ref().filter(|_| value > most) {
            self.report
                .error(
                    reset.span,
                    format!(
                        "the reset value {value:#04X} does not fit {} bits",
                        8 * size
                    ),
                )
                .help(format!("write at most {most:#04X}, or raise `size`"));
        }
        Some(value & most)
    }

    fn check_extent(
        &self,
        raw: &raw::Register,
        page: Option<PageId>,
        size: u8,
        repeat: Option<Repeat>,
    ) -> Option<()> {
        let last = u32::from(*raw.address.get()?) + repeats::reach(repeat) + u32::from(size) - 1;
        if last > 0xFF {
            return self
                .report
                .error(
                    raw.address.span,
                    format!("this register ends at {last:#X}, past the last address"),
                )
                .help("addresses go up to 0xFF; check `address`, `size`, `count` and `stride`")
                .fail();
        }
        match (&raw.count, page.map(|page| &self.chip[page])) {
            (Some(count), Some(page)) if page.repeat.is_some() => self
                .report
                .error(count.key, "a register on a repeated page cannot repeat too")
                .also(
                    self.names.pages.span(page.about.name.as_str()),
                    "this page repeats",
                )
                .help("declare each of them as a register of its own")
                .fail(),
            _ => Some(()),
        }
    }

    /// Fills in each register's `needs`, which may name a register that is declared later.
    pub fn add_needs(&mut self, raw: &raw::Chip) {
        let gated = || {
            raw.register
                .iter()
                .filter(|(_, register)| !register.needs.is_empty())
        };
        let declared: HashMap<_, _> = gated()
            .map(|(name, register)| (name, register.key))
            .collect();
        for (name, register) in gated() {
            let needs = self.conditions(&register.needs);
            for (needed, fields) in register.needs.iter() {
                if let Some(&gate) = declared.get(needed) {
                    self.report
                        .error(
                            fields.key,
                            format!("register `{needed}` has `needs` of its own"),
                        )
                        .also(gate, "declared here")
                        .help("name a register that the chip always listens to");
                }
            }
            if let (Some(position), Some(needs)) = (self.names.registers.position(name), needs) {
                self.chip.registers[position].needs = needs;
            }
        }
    }
}
