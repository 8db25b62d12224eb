//! Fields, their codes and conditions as text, for messages and docs.

use super::{Chip, Condition, Field, FieldKind, FieldRef, Name};

/// How names are spelt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// As in the description's file.
    Description,
    /// As in the generated driver.
    Rust,
}

impl Spelling {
    fn item(self, name: &Name) -> String {
        match self {
            Self::Description => name.to_string(),
            Self::Rust => name.snake(),
        }
    }

    fn enum_value(self, name: &Name) -> String {
        match self {
            Self::Description => name.to_string(),
            Self::Rust => name.pascal(),
        }
    }
}

impl Field {
    /// The number that a raw code stands for, which is negative only in a signed field.
    pub fn number(&self, code: u32) -> i64 {
        let is_signed = matches!(self.kind, FieldKind::Integer { signed: true, .. });
        let is_negative = is_signed && code >> (self.width - 1) != 0;
        i64::from(code) - (i64::from(is_negative) << self.width)
    }
}

impl Chip {
    /// A field's name after that of its register, such as `configuration.running`.
    pub fn field_path(&self, field: FieldRef, spelling: Spelling) -> String {
        let register = spelling.item(&self[field.register].about.name);
        format!("{register}.{}", spelling.item(&self[field].about.name))
    }

    /// A raw code as `true`, `-3` or the name of an enum's value. A reserved one is a number.
    pub fn code_text(&self, field: &Field, code: u32, spelling: Spelling) -> String {
        match field.kind {
            FieldKind::Bool => (code != 0).to_string(),
            FieldKind::Enum(id) => match self[id].value_of(code) {
                Some(value) => spelling.enum_value(&value.about.name),
                None => code.to_string(),
            },
            FieldKind::Integer { .. } | FieldKind::Unit(_) => field.number(code).to_string(),
        }
    }

    /// What a condition accepts, such as `0 or 15 to 127`, with `quote` on both sides of each
    /// value. An enum's values have no order, so each of them is named.
    pub fn accepted_text(&self, condition: &Condition, spelling: Spelling, quote: &str) -> String {
        let field = &self[condition.field];
        let text = |code| format!("{quote}{}{quote}", self.code_text(field, code, spelling));
        let mut choices = Vec::new();
        if let FieldKind::Enum(id) = field.kind {
            let codes = self[id].values.iter().map(|value| value.codes[0]);
            choices.extend(codes.filter(|&code| condition.accepts(code)).map(text));
        }
        if choices.is_empty() {
            choices.extend(condition.codes.iter().map(|codes| {
                if codes.start() == codes.end() {
                    text(*codes.start())
                } else {
                    format!("{} to {}", text(*codes.start()), text(*codes.end()))
                }
            }));
        }
        choices.join(" or ")
    }
}
