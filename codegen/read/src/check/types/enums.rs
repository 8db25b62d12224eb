//! An enum has values, and no two share a code or an amount.

use std::collections::HashMap;
use std::slice;

use crate::check::Checker;
use crate::check::naming::about::{about, name};
use crate::check::naming::symbols::SymbolTable;
use crate::convert::At;
use crate::limits::ENUM_CODES;
use crate::model::{Enum, EnumValue};
use crate::raw::{self, Docs, Documented};
use crate::span::Span;

/// Where each code and amount of one enum was given.
#[derive(Default)]
struct Seen {
    codes: HashMap<u32, Span>,
    amounts: HashMap<i32, Span>,
}

impl Checker<'_> {
    pub fn add_enums(&mut self, raw: &raw::Chip) {
        for (name, raw) in raw.r#enum.iter() {
            let mut values = SymbolTable::default();
            let checked = self.check_enum(name, raw, &mut values);
            if checked.is_some() {
                self.names.values.push(values);
            }
            self.names
                .enums
                .add(name, raw.key, checked, &mut self.chip.enums);
        }
    }

    fn check_enum(
        &self,
        text: &str,
        raw: &At<raw::Enum>,
        value_names: &mut SymbolTable,
    ) -> Option<Enum> {
        let about = about(text, raw.key, raw.docs(), self.report);
        let mut seen = Seen::default();
        let mut values = Vec::new();
        for (text, value) in raw.rest_of_table.iter() {
            let checked = self.enum_value(text, value, raw, &mut seen);
            value_names.add(text, value.key, checked, &mut values);
        }
        raw.get()?;
        if raw.rest_of_table.is_empty() {
            return self
                .report
                .error(raw.key, format!("enum `{text}` has no values"))
                .help("add one, as in `off = 0`")
                .fail();
        }
        if seen.codes.len() > ENUM_CODES {
            return self
                .report
                .error(raw.key, format!("enum `{text}` has too many codes"))
                .help(format!(
                    "an enum has at most {ENUM_CODES}; use an integer field"
                ))
                .fail();
        }
        let quantity = raw
            .quantity
            .as_ref()
            .map(|quantity| name(quantity, quantity.span, self.report));
        (values.len() == raw.rest_of_table.len()).then_some(Enum {
            about,
            values,
            quantity,
            holders: Default::default(),
        })
    }

    fn enum_value(
        &self,
        name: &str,
        raw: &At<raw::EnumValue>,
        owner: &raw::Enum,
        seen: &mut Seen,
    ) -> Option<EnumValue> {
        let (codes, docs, amount) = match raw.get()? {
            raw::EnumValue::One(code) => (slice::from_ref(code), Docs::default(), &None),
            raw::EnumValue::List(codes) => (codes.as_slice(), Docs::default(), &None),
            raw::EnumValue::Table(long) => (long.value.as_slice(), long.docs(), &long.amount),
        };
        let about = about(name, raw.key, docs, self.report);
        if codes.is_empty() {
            return self
                .report
                .error(raw.span, format!("`{name}` has no code"))
                .help("give it at least one")
                .fail();
        }
        for code in codes {
            if let Some(other) = seen.codes.insert(code.value, code.span) {
                self.report
                    .error(code.span, format!("code {} is used twice", code.value))
                    .also(other, "the other use")
                    .help("give each value its own codes");
            }
        }
        match (&owner.quantity, amount) {
            (None, _) => self.reject_key(amount, "amount", "the enum's `quantity`"),
            (Some(quantity), None) => {
                self.report
                    .error(raw.key, format!("`{name}` has no amount"))
                    .also(quantity.key, "so every value needs one")
                    .help(format!(
                        "write `{name} = {{ value = {}, amount = ... }}`",
                        codes[0].value
                    ));
            }
            (Some(_), Some(amount)) => {
                if let Some(other) = seen.amounts.insert(amount.value, amount.span) {
                    self.report
                        .error(
                            amount.span,
                            format!("amount {} is used twice", amount.value),
                        )
                        .also(other, "the other use")
                        .help("make them one value with a list of codes");
                }
            }
        }
        Some(EnumValue {
            about,
            codes: codes.iter().map(|code| code.value).collect(),
            amount: amount.as_deref().copied(),
        })
    }
}
