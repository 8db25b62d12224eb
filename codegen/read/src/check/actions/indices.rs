//! A step's `index` picks one instance of something that repeats.

use super::parameters::Parameters;
use crate::check::types::values::Target;
use crate::check::{Checker, optional};
use crate::convert::At;
use crate::model::{FieldRef, Name, Operand, ParameterKind, RegisterId, Repeat};
use crate::raw::{self, Value};

impl Checker<'_> {
    /// Resolves a step's `index` to an instance of the register and an element of `fields`. It
    /// picks an element only if the register does not repeat and one of the fields does.
    pub(super) fn register_index(
        &self,
        id: RegisterId,
        fields: &[FieldRef],
        step: &raw::Step,
        parameters: &mut Parameters,
    ) -> Option<(Option<Operand>, Option<Operand>)> {
        let repeat = self.chip.register_repeat(id);
        let mut repeated = fields
            .iter()
            .filter_map(|&field| Some((field, self.chip[field].repeat?)));
        let (Some(index), None, Some((first, elements))) = (&step.index, repeat, repeated.next())
        else {
            let kind = ParameterKind::RegisterIndex(id);
            let index = optional(&step.index, |index| {
                self.instance(index, repeat, kind, parameters)
            });
            return Some((index?, None));
        };
        let differs =
            |other: Repeat| (other.count, other.index) != (elements.count, elements.index);
        if let Some((other, _)) = repeated.find(|&(_, repeat)| differs(repeat)) {
            let problem = format!("does not repeat as `{}` does", self.path(first));
            let help = "one `index` needs fields with the same `count` and `index`; use two steps";
            return self.reject_field(other, index.key, &problem, help);
        }
        let repeat = Some((elements, &self.chip[first].about.name));
        let element = self.instance(index, repeat, ParameterKind::FieldIndex(first), parameters)?;
        Some((None, Some(element)))
    }

    /// Resolves `index` among the instances of `repeat`, which comes with the name of what repeats.
    pub(super) fn instance(
        &self,
        index: &At<Value>,
        repeat: Option<(Repeat, &Name)>,
        kind: ParameterKind,
        parameters: &mut Parameters,
    ) -> Option<Operand> {
        let Some((repeat, name)) = repeat else {
            return self
                .report
                .error(index.key, "there is only one instance to act on")
                .help("remove `index`")
                .fail();
        };
        let span = match kind {
            ParameterKind::FieldIndex(field) => self.field_span(field),
            ParameterKind::RegisterIndex(id) if self.chip[id].repeat.is_some() => {
                self.names.registers.span(name.as_str())
            }
            ParameterKind::PlaneIndex(id) if self.chip[id].repeat.is_some() => {
                self.names.planes.span(name.as_str())
            }
            // The register or the plane repeats with its page.
            _ => self.names.pages.span(name.as_str()),
        };
        let target = Target {
            what: format!("the instances of `{name}`"),
            span,
        };
        self.operand(index, kind, parameters, &|| match repeat.index {
            Some(id) => self.enum_code(id, index, &target),
            None => self
                .number(index, 0..=i64::from(repeat.count) - 1, &target)
                .map(|number| number as u32),
        })
    }
}
