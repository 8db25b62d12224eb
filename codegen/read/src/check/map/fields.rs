//! Fields fit their register and keep off each other, and their codes fit them.

use super::access::access;
use super::repeats;
use crate::check::naming::about::about;
use crate::check::naming::symbols::SymbolTable;
use crate::check::types::ranges;
use crate::check::wording::bits;
use crate::check::{Checker, key_span, or_default};
use crate::convert::At;
use crate::model::{Access, Clears, EnumId, Field, FieldKind};
use crate::raw::{self, Documented};
use crate::span::Span;

/// For each bit of a register, the name and the span of the field that has it.
type Owners<'a> = Vec<Option<(&'a str, Span)>>;

impl Checker<'_> {
    /// Checks a register's fields, and declares their names in `names`.
    pub fn check_fields(
        &self,
        raw: &raw::Register,
        size: u8,
        access: Access,
        names: &mut SymbolTable,
    ) -> Vec<Field> {
        let mut owners = vec![None; usize::from(size) * 8];
        let mut fields = Vec::new();
        for (name, raw) in raw.field.iter() {
            let field = self.check_field(name, raw, access, &mut owners);
            names.add(name, raw.key, field, &mut fields);
        }
        fields
    }

    fn check_field<'a>(
        &self,
        name: &'a str,
        raw: &At<raw::Field>,
        allowed: Access,
        owners: &mut Owners<'a>,
    ) -> Option<Field> {
        let about = about(name, raw.key, raw.docs(), self.report);
        let (offset, width) = ranges::bits(&raw.bits, self.report)?;
        let repeat = self.repeat(&raw.count, &raw.stride, &raw.index, width.min(32) as u8)?;
        let last = offset + repeats::reach(repeat) + width - 1;
        if last as usize >= owners.len() {
            return self
                .report
                .error(
                    raw.bits.span,
                    format!("field `{name}` reaches bit {last}, outside its register"),
                )
                .help(format!(
                    "the register has bits 0 to {}; a wider one needs `size`",
                    owners.len() - 1
                ))
                .fail();
        }
        let bits =
            repeats::offsets(repeat).flat_map(|start| offset + start..offset + start + width);
        let clashes = bits
            .filter_map(|bit| Some((bit, owners[bit as usize].replace((name, raw.bits.span))?)));
        if let Some((bit, (other, span))) = clashes.last() {
            self.report
                .error(
                    raw.bits.span,
                    format!("fields `{other}` and `{name}` overlap at bit {bit}"),
                )
                .label(format!("the bits of `{name}`"))
                .conflicts_with(span, format!("the bits of `{other}`"))
                .help("a bit belongs to one field");
        }

        let kind = self.field_kind(raw.get()?, width as u8);
        let access = self.field_access(raw, allowed)?;
        Some(Field {
            about,
            offset: offset as u8,
            width: width as u8,
            repeat,
            access,
            clears: raw
                .clears
                .as_ref()
                .and_then(|given| self.clears(given, access)),
            kind: kind?,
        })
    }

    fn field_access(&self, raw: &raw::Field, allowed: Access) -> Option<Access> {
        let access = access(&raw.access, allowed)?;
        match &raw.access {
            Some(given) if access != allowed && allowed != Access::ReadWrite => self
                .report
                .error(given.span, "a field cannot allow more than its register")
                .help("remove this `access`, or widen the register's")
                .fail(),
            _ => Some(access),
        }
    }

    fn clears(&self, given: &At<raw::Clears>, access: Access) -> Option<Clears> {
        let (clears, possible, verb) = match given.value {
            raw::Clears::OnRead => (Clears::OnRead, access.readable(), "read"),
            raw::Clears::OnWritingOne => (Clears::OnWritingOne, access.writable(), "written"),
            raw::Clears::ByItself => (Clears::ByItself, access.writable(), "written"),
        };
        if !possible {
            return self
                .report
                .error(
                    given.span,
                    format!("this field cannot be {verb}, so nothing clears it"),
                )
                .help("change `clears` or `access`")
                .fail();
        }
        Some(clears)
    }

    fn field_kind(&self, raw: &raw::Field, width: u8) -> Option<FieldKind> {
        let signed = or_default(&raw.signed, false)?;
        let integer = key_span(&raw.range).or(key_span(&raw.signed).filter(|_| signed));
        let kinds = [key_span(&raw.r#enum), key_span(&raw.unit), integer];
        if let [first, second, ..] = kinds.into_iter().flatten().collect::<Vec<_>>()[..] {
            return self
                .report
                .error(second, "a field has one type")
                .also(first, "the other")
                .help("keep one of `enum`, `unit`, and `range` or `signed`")
                .fail();
        }
        if let Some(name) = &raw.r#enum {
            return self.fitting_enum(name, width).map(FieldKind::Enum);
        }
        if let Some(name) = &raw.unit {
            let id = self.unit(name)?;
            let most = self.chip[id].max_code;
            if u64::from(most) >> width != 0 {
                return self
                    .report
                    .error(
                        name.span,
                        format!("unit `{}` does not fit {}", name.value, bits(width)),
                    )
                    .also(
                        self.names.units.span(name),
                        format!("its codes go up to {most}"),
                    )
                    .help("lower its `max_code`, or widen `bits`")
                    .fail();
            }
            return Some(FieldKind::Unit(id));
        }
        if width == 1 && integer.is_none() {
            return Some(FieldKind::Bool);
        }
        self.integer_kind(raw, signed, width)
    }

    fn integer_kind(&self, raw: &raw::Field, signed: bool, width: u8) -> Option<FieldKind> {
        let least = if signed { -(1i64 << (width - 1)) } else { 0 };
        let most = least + (1i64 << width) - 1;
        let [low, high] = or_default(&raw.range, [least, most])?;
        match &raw.range {
            Some(given) if low > high => self
                .report
                .error(given.span, "this range is backwards")
                .help(format!("write `[{high}, {low}]`"))
                .fail(),
            Some(given) if low < least || high > most => self
                .report
                .error(
                    given.span,
                    format!("this range does not fit {}", bits(width)),
                )
                .help(format!(
                    "keep it within `[{least}, {most}]`, or change `bits` or `signed`"
                ))
                .fail(),
            _ => Some(FieldKind::Integer {
                signed,
                range: low..=high,
            }),
        }
    }

    /// Resolves the name of an enum, all of whose codes must fit `width` bits.
    pub fn fitting_enum(&self, name: &At<String>, width: u8) -> Option<EnumId> {
        let id = self.enumeration(name)?;
        let values = self.chip[id].values.iter();
        let mut codes = values.flat_map(|value| {
            value
                .codes
                .iter()
                .map(|&code| (value.about.name.as_str(), code))
        });
        let Some((value, code)) = codes.find(|&(_, code)| u64::from(code) >> width != 0) else {
            return Some(id);
        };
        self.report
            .error(
                name.span,
                format!("enum `{}` does not fit {}", name.value, bits(width)),
            )
            .also(
                self.names.values[id.0].span(value),
                format!("this has the code {code}"),
            )
            .help("give codes unshifted, as if the lowest bit were bit 0, or widen `bits`")
            .fail()
    }
}
