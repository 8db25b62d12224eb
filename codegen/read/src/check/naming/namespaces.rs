//! No two items, and no item and something generated, get the same Rust name.

use std::collections::{BTreeSet, HashMap};

use super::symbols::SymbolTable;
use crate::check::Checker;
use crate::model::generated;
use crate::model::{FieldRef, Name, NumberType, RegisterId};
use crate::raw;
use crate::report::Report;
use crate::span::Span;

/// The Rust names of one scope.
pub struct Namespace<'r> {
    report: &'r Report,
    /// What Rust calls the names of this scope, such as "method".
    kind: &'static str,
    /// The names that generated code takes here.
    generated: &'static [&'static str],
    /// Each name that has been claimed, with the span and the `what` of its claim.
    taken: HashMap<String, (Span, String)>,
}

impl<'r> Namespace<'r> {
    pub fn new(kind: &'static str, generated: &'static [&'static str], report: &'r Report) -> Self {
        Self {
            report,
            kind,
            generated,
            taken: HashMap::new(),
        }
    }

    /// Takes the name `rust` for `what`, such as "register `id`", and says whether it was free.
    pub fn claim(&mut self, rust: String, span: Span, what: &str) -> bool {
        let kind = self.kind;
        if self.generated.contains(&rust.as_str()) {
            self.report
                .error(
                    span,
                    format!("{what} would be the {kind} `{rust}`, which generated code takes"),
                )
                .help("choose another name");
        } else if let Some((other_span, other)) = self.taken.get(&rust) {
            self.report
                .error(
                    span,
                    format!("{other} and {what} would both be the {kind} `{rust}`"),
                )
                .label(what)
                .conflicts_with(*other_span, other.clone())
                .help("rename one of them");
        } else {
            self.taken.insert(rust, (span, what.to_owned()));
            return true;
        }
        false
    }

    /// Claims `spell(name)` for each of these items.
    fn claim_all<'n>(
        mut self,
        what: &str,
        items: impl Iterator<Item = (&'n str, Span)>,
        spell: fn(&Name) -> String,
    ) {
        for (name, span) in items {
            self.claim(
                spell(&Name(name.to_owned())),
                span,
                &format!("{what} `{name}`"),
            );
        }
    }
}

impl Checker<'_> {
    pub fn check_namespaces(&self, raw: &raw::Chip) {
        let scope = |kind, generated| Namespace::new(kind, generated, self.report);
        let clashed = self.check_chip_methods(raw);
        self.check_types(raw, &clashed);

        for (_, register) in raw.register.iter() {
            let mut methods = scope("method", generated::REGISTER_METHODS);
            for (name, span) in register.field.keys() {
                let field = Name(name.to_owned());
                let what = format!("field `{name}`");
                if methods.claim(field.snake(), span, &what) {
                    methods.claim(
                        generated::setter(&field),
                        span,
                        &format!("the setter of {what}"),
                    );
                }
            }
        }
        for (_, values) in raw.r#enum.iter() {
            let quantity = values
                .quantity
                .iter()
                .map(|quantity| (quantity.as_str(), quantity.span));
            scope("method", generated::ENUM_METHODS).claim_all("quantity", quantity, Name::snake);
            scope("variant", generated::VARIANTS).claim_all(
                "value",
                values.rest_of_table.keys(),
                Name::pascal,
            );
        }
        for (_, sequence) in raw.sequence.iter() {
            scope("parameter", generated::PARAMETERS).claim_all(
                "parameter",
                sequence.params.keys(),
                Name::snake,
            );
        }
        if let Some(i2c) = &raw.i2c {
            scope("variant", generated::ADDRESSES).claim_all(
                "strap",
                i2c.addresses.keys(),
                Name::pascal,
            );
        }
        let modules = match self.chip.second_bus {
            Some(_) => generated::MODULES_WITH_SPI,
            None => generated::MODULES,
        };
        scope("module", modules).claim_all("layout", raw.layout.keys(), Name::snake);
        scope("constant", &[])
            .claim_all("rule", raw.rule.keys(), |name| name.snake().to_uppercase());
        let planes = raw.plane.keys().filter(|(_, span)| !clashed.contains(span));
        scope("type", &[]).claim_all("plane", planes, Name::pascal);
    }

    /// Checks the methods of `Chip`, and gives the spans of the items that clash. Those are not
    /// reported again for their types.
    fn check_chip_methods(&self, raw: &raw::Chip) -> BTreeSet<Span> {
        let mut methods = Namespace::new("method", generated::CHIP_METHODS, self.report);
        let registers = raw.register.keys().map(|key| ("register", key));
        let planes = raw.plane.keys().map(|key| ("plane", key));
        let sequences = raw.sequence.keys().map(|key| ("sequence", key));
        let mut clashed = BTreeSet::new();
        for (what, (name, span)) in registers.chain(planes).chain(sequences) {
            let method = Name(name.to_owned()).snake();
            if !methods.claim(method, span, &format!("{what} `{name}`")) {
                clashed.insert(span);
            }
        }
        clashed
    }

    fn check_types(&self, raw: &raw::Chip, clashed: &BTreeSet<Span>) {
        let mut types = Namespace::new("type", generated::TYPES, self.report);
        let registers = raw.register.keys().map(|key| ("register", key));
        let enums = raw.r#enum.keys().map(|key| ("enum", key));
        let units = raw.unit.keys().map(|key| ("unit", key));
        let items = registers.chain(enums).chain(units);
        for (what, (name, span)) in items.filter(|(_, (_, span))| !clashed.contains(span)) {
            types.claim(
                Name(name.to_owned()).pascal(),
                span,
                &format!("{what} `{name}`"),
            );
        }

        for number in self.chip.number_types() {
            let index_of = |what: &str, name: &Name, names: &SymbolTable| {
                let what = format!("the index of {what} `{name}`");
                (names.span(name.as_str()), what)
            };
            let of_field = |what: &str, field: FieldRef| {
                let what = format!("the {what} of field `{}`", self.path(field));
                (self.field_span(field), what)
            };
            let chip = &self.chip;
            let names = &self.names;
            let has_clashed = |id: RegisterId| {
                clashed.contains(&names.registers.span(chip[id].about.name.as_str()))
            };
            let (span, what) = match number {
                NumberType::PageIndex(id) => index_of("page", &chip[id].about.name, &names.pages),
                NumberType::PlaneIndex(id) => {
                    index_of("plane", &chip[id].about.name, &names.planes)
                }
                NumberType::RegisterIndex(id) if !has_clashed(id) => {
                    index_of("register", &chip[id].about.name, &names.registers)
                }
                NumberType::FieldIndex(id) if !has_clashed(id.register) => of_field("index", id),
                NumberType::FieldValue(id) if !has_clashed(id.register) => of_field("value", id),
                // A unit has been claimed above, and a register that clashes has had its error.
                _ => continue,
            };
            types.claim(number.name(chip), span, &what);
        }
    }
}
