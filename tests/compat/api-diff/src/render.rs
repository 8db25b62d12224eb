//! Types as text, in which two spellings of one type come out alike.
//!
//! Items go by their public path and hidden ones are `_`. Parameters are numbered as they appear,
//! `Self` is written out, and lifetimes other than `'static` are left out.
//!
//! ```text
//! fn get<'a, Key>(&'a self, key: Key) -> Self    in `impl Table`, becomes
//! fn<T0>(self: &my_crate::Table, T0) -> my_crate::Table
//! ```

use rustdoc_types::{
    AssocItemConstraintKind, Crate, FunctionSignature, GenericArg, GenericArgs, GenericBound,
    GenericParamDefKind, Generics, Path, Term, TraitBoundModifier, Type, WherePredicate,
};

use crate::crates::definition;
use crate::names::Names;
use crate::promise::Needs;

pub const HIDDEN: &str = "_";

#[derive(Clone)]
pub struct Renderer<'a> {
    pub krate: &'a Crate,
    pub self_type: String,
    names: &'a Names<'a>,
    /// The names of the generic parameters seen so far. Each is rendered by its position here.
    parameters: Vec<String>,
}

impl<'a> Renderer<'a> {
    pub fn new(krate: &'a Crate, names: &'a Names) -> Self {
        Self {
            krate,
            self_type: "Self".into(),
            names,
            parameters: Vec::new(),
        }
    }

    pub fn type_(&mut self, type_: &Type) -> String {
        match type_ {
            Type::ResolvedPath(path) => self.path(path),
            Type::Generic(name) if name == "Self" => self.self_type.clone(),
            Type::Generic(name) => self.parameter(name),
            Type::Primitive(name) => name.clone(),
            Type::Tuple(types) => format!("({})", self.types(types)),
            Type::Slice(type_) => format!("[{}]", self.type_(type_)),
            Type::Array { type_, len } => format!("[{}; {}]", self.type_(type_), self.value(len)),
            Type::ImplTrait(bounds) => format!("impl {}", join(self.bounds(bounds), " + ")),
            Type::DynTrait(object) => {
                let traits = object.traits.iter().map(|bound| self.path(&bound.trait_));
                format!("dyn {}", join(traits.collect::<Needs>(), " + "))
            }
            Type::FunctionPointer(pointer) => {
                let inputs = self.inputs(&pointer.sig);
                format!("fn({inputs}) -> {}", self.output(&pointer.sig.output))
            }
            Type::BorrowedRef {
                lifetime,
                is_mutable,
                type_,
            } => {
                let forever = lifetime.as_deref() == Some("'static");
                let lifetime = if forever { "'static " } else { "" };
                let access = if *is_mutable { "mut " } else { "" };
                format!("&{lifetime}{access}{}", self.type_(type_))
            }
            Type::RawPointer { is_mutable, type_ } => {
                let access = if *is_mutable { "mut" } else { "const" };
                format!("*{access} {}", self.type_(type_))
            }
            Type::QualifiedPath {
                name,
                args,
                self_type,
                trait_,
            } => {
                let owner = self.type_(self_type);
                let is_hidden = trait_
                    .as_ref()
                    .is_some_and(|trait_| self.hides(trait_, name));
                if owner == HIDDEN || is_hidden {
                    return HIDDEN.into();
                }
                format!("{owner}::{name}{}", self.arguments(args))
            }
            Type::Infer | Type::Pat { .. } => unreachable!("not in a stable signature"),
        }
    }

    pub fn path(&mut self, path: &Path) -> String {
        match definition(self.krate, path.id).and_then(|item| self.names.of(item)) {
            Some(name) => name + &self.arguments(&path.args),
            None => HIDDEN.into(),
        }
    }

    pub fn hides(&self, trait_: &Path, member: &str) -> bool {
        self.names.hides(self.krate, trait_.id, member)
    }

    pub fn inputs(&mut self, signature: &FunctionSignature) -> String {
        let inputs = signature.inputs.iter().map(|(name, type_)| {
            let receiver = if name == "self" { "self: " } else { "" };
            format!("{receiver}{}", self.type_(type_))
        });
        join(inputs, ", ")
    }

    pub fn output(&mut self, output: &Option<Type>) -> String {
        output
            .as_ref()
            .map_or("()".into(), |type_| self.type_(type_))
    }

    pub fn bounds(&mut self, bounds: &[GenericBound]) -> Needs {
        let bounds = bounds.iter().filter_map(|bound| match bound {
            _ if is_maybe_sized(bound) => None,
            GenericBound::TraitBound { trait_, .. } => Some(self.path(trait_)),
            GenericBound::Outlives(lifetime) if lifetime == "'static" => Some(lifetime.clone()),
            GenericBound::Outlives(_) | GenericBound::Use(_) => None,
        });
        bounds.collect()
    }

    /// Renders the generic parameters that a program may spell out.
    pub fn parameters(&mut self, generics: &Generics) -> String {
        let listed = generics
            .params
            .iter()
            .filter_map(|parameter| match &parameter.kind {
                GenericParamDefKind::Type {
                    is_synthetic: false,
                    default,
                    ..
                } => {
                    let name = self.parameter(&parameter.name);
                    let default = default.as_ref().map(|type_| self.type_(type_));
                    Some(join([name].into_iter().chain(default), " = "))
                }
                GenericParamDefKind::Const { type_, default } => {
                    let name = format!(
                        "const {}: {}",
                        self.parameter(&parameter.name),
                        self.type_(type_)
                    );
                    Some(join([name].into_iter().chain(default.clone()), " = "))
                }
                _ => None,
            });
        angled(listed.collect())
    }

    /// Returns each bound as a need of its own, whether it stands at its parameter or after
    /// `where`.
    pub fn needs(&mut self, generics: &Generics) -> Needs {
        let mut bounded = Vec::new();
        let mut needs = Needs::new();
        for parameter in &generics.params {
            if let GenericParamDefKind::Type {
                bounds,
                is_synthetic: false,
                ..
            } = &parameter.kind
            {
                let name = self.parameter(&parameter.name);
                needs.insert(format!("{name}: {SIZED}"));
                bounded.push((name, bounds));
            }
        }
        for predicate in &generics.where_predicates {
            if let WherePredicate::BoundPredicate { type_, bounds, .. } = predicate {
                bounded.push((self.type_(type_), bounds));
            }
        }
        for (name, bounds) in bounded.iter().filter(|(name, _)| name != HIDDEN) {
            needs.extend(
                self.bounds(bounds)
                    .iter()
                    .map(|bound| format!("{name}: {bound}")),
            );
            if bounds.iter().any(is_maybe_sized) {
                needs.remove(&format!("{name}: {SIZED}"));
            }
        }
        needs
    }

    fn arguments(&mut self, arguments: &Option<Box<GenericArgs>>) -> String {
        match arguments.as_deref() {
            None | Some(GenericArgs::ReturnTypeNotation) => String::new(),
            Some(GenericArgs::Parenthesized { inputs, output }) => {
                format!("({}) -> {}", self.types(inputs), self.output(output))
            }
            Some(GenericArgs::AngleBracketed { args, constraints }) => {
                let given = args.iter().filter_map(|argument| match argument {
                    GenericArg::Type(type_) => Some(self.type_(type_)),
                    GenericArg::Const(constant) => Some(self.value(&constant.expr)),
                    GenericArg::Lifetime(name) if name == "'static" => Some(name.clone()),
                    GenericArg::Lifetime(_) | GenericArg::Infer => None,
                });
                let mut all: Vec<_> = given.collect();
                for constraint in constraints {
                    let name = &constraint.name;
                    all.push(match &constraint.binding {
                        AssocItemConstraintKind::Equality(Term::Type(type_)) => {
                            format!("{name} = {}", self.type_(type_))
                        }
                        AssocItemConstraintKind::Equality(Term::Constant(constant)) => {
                            format!("{name} = {}", constant.expr)
                        }
                        AssocItemConstraintKind::Constraint(bounds) => {
                            format!("{name}: {}", join(self.bounds(bounds), " + "))
                        }
                    });
                }
                angled(all)
            }
        }
    }

    fn types(&mut self, types: &[Type]) -> String {
        join(types.iter().map(|type_| self.type_(type_)), ", ")
    }

    /// Renders a const argument, which is either a parameter's name or an expression as it was
    /// written.
    fn value(&mut self, text: &str) -> String {
        if text
            .chars()
            .all(|letter| letter.is_ascii_uppercase() || letter == '_')
        {
            self.parameter(text)
        } else {
            text.into()
        }
    }

    fn parameter(&mut self, name: &str) -> String {
        let known = self.parameters.iter().position(|known| known == name);
        let number = known.unwrap_or_else(|| {
            self.parameters.push(name.into());
            self.parameters.len() - 1
        });
        format!("T{number}")
    }
}

const SIZED: &str = "core::marker::Sized";

/// Returns whether a bound is `?Sized`, which takes a need away instead of adding one.
fn is_maybe_sized(bound: &GenericBound) -> bool {
    matches!(
        bound,
        GenericBound::TraitBound {
            modifier: TraitBoundModifier::Maybe,
            ..
        }
    )
}

fn join(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    parts.into_iter().collect::<Vec<_>>().join(separator)
}

fn angled(parts: Vec<String>) -> String {
    if parts.is_empty() {
        String::new()
    } else {
        format!("<{}>", parts.join(", "))
    }
}
