//! Every use of a parameter gives it the same Rust type.

use crate::check::Checker;
use crate::check::naming::symbols::SymbolTable;
use crate::convert::{At, Table};
use crate::model::generated;
use crate::model::{FieldKind, Name, Operand, ParameterKind, Repeat};
use crate::raw::{self, Value};
use crate::span::Span;

/// The parameters of one sequence, each with its first use.
#[derive(Default)]
pub struct Parameters {
    names: SymbolTable,
    /// The kind and the span of each parameter's first use, in the order of their declarations.
    pub uses: Vec<Option<(ParameterKind, Span)>>,
}

impl Parameters {
    pub fn new(raw: &Table<raw::Parameter>) -> Self {
        let mut parameters = Self::default();
        for (name, raw) in raw.iter() {
            parameters
                .names
                .add(name, raw.key, Some(None), &mut parameters.uses);
        }
        parameters
    }
}

impl Checker<'_> {
    /// Resolves a value that is either a "$parameter", used here as `kind`, or a constant, which
    /// `constant` checks.
    pub fn operand(
        &self,
        value: &At<Value>,
        kind: ParameterKind,
        parameters: &mut Parameters,
        constant: &dyn Fn() -> Option<u32>,
    ) -> Option<Operand> {
        let name = match value.get()? {
            Value::Text(text) => text.strip_prefix('$'),
            _ => None,
        };
        let Some(name) = name else {
            return constant().map(Operand::Code);
        };
        let position = parameters
            .names
            .find("parameter", &value.with(name), self.report)?;
        let (first, first_span) = *parameters.uses[position].get_or_insert((kind, value.span));
        let here = self.type_of(kind);
        let there = self.type_of(first);
        if here != there {
            return self
                .report
                .error(value.span, format!("parameter `{name}` has two types"))
                .label(format!("here it is {here}"))
                .also(first_span, format!("here it is {there}"))
                .help("use two parameters")
                .fail();
        }
        Some(Operand::Parameter(position))
    }

    /// The Rust type of a parameter of this kind, as errors name it.
    fn type_of(&self, kind: ParameterKind) -> String {
        let chip = &self.chip;
        let index = |repeat: Option<(Repeat, &Name)>| {
            let (repeat, owner) = repeat?;
            Some(repeat.index.map_or_else(
                || generated::index_type(owner),
                |id| chip[id].about.name.pascal(),
            ))
        };
        let name = match kind {
            ParameterKind::Field(field) => match &chip[field].kind {
                FieldKind::Bool => "bool".to_owned(),
                FieldKind::Enum(id) => chip[*id].about.name.pascal(),
                FieldKind::Unit(_) => "Duration".to_owned(),
                FieldKind::Integer { signed, .. } if chip[field].is_primitive() => {
                    let sign = if *signed { 'i' } else { 'u' };
                    format!("{sign}{}", chip[field].width)
                }
                FieldKind::Integer { .. } => {
                    generated::integer_type(&chip[field.register], &chip[field])
                }
            },
            ParameterKind::PlaneValue(plane) => {
                match (chip[plane].values, self.plane_bits(plane)) {
                    (Some(id), _) => chip[id].about.name.pascal(),
                    (None, 1) => "bool".to_owned(),
                    (None, 8) => "u8".to_owned(),
                    (None, _) => return format!("a code of plane `{}`", chip[plane].about.name),
                }
            }
            ParameterKind::RegisterIndex(id) => index(chip.register_repeat(id)).unwrap_or_default(),
            ParameterKind::FieldIndex(field) => {
                match chip[field].repeat.and_then(|repeat| repeat.index) {
                    Some(id) => chip[id].about.name.pascal(),
                    None => generated::field_index_type(&chip[field.register], &chip[field]),
                }
            }
            ParameterKind::PlaneIndex(id) => index(chip.plane_repeat(id)).unwrap_or_default(),
        };
        format!("a `{name}`")
    }
}
