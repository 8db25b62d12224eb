//! What differs between a keyboard's chosen pass and its alternatives, and so depends on an
//! undecided condition.

use std::collections::BTreeMap;

use super::alternatives::Alternative;
use super::build::Build;
use super::defines::Presence;
use super::topic::Topic;
use crate::import::qmk::condition::{Undecided, settling_advice, unknown_names};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation, Warnings, list};
use crate::import::qmk::names::FEATURES;

/// Something that a pass says about the chips: a macro, a table or a driver's name.
struct Fact {
    text: String,
    location: SourceLocation,
    is_current: bool,
}

/// The facts of a pass, by the name that a warning has for each.
fn facts(build: &Build) -> BTreeMap<String, Fact> {
    let mut facts = BTreeMap::new();
    let mut add = |subject: &str, text: &str, location: &SourceLocation, is_current| {
        let fact = Fact {
            text: text.to_owned(),
            location: location.clone(),
            is_current,
        };
        facts.insert(subject.to_owned(), fact);
    };
    for define in build.defines.actual() {
        let topic = define.meaning.topic;
        if topic != Topic::Implied {
            add(
                &define.name,
                &define.text(),
                &define.location,
                topic.is_current(),
            );
        }
    }
    for table in build.tables.iter().chain(&build.led_config) {
        add(&table.name.text, &table.text, &table.name.location, false);
    }
    for (feature, driver) in FEATURES.iter().zip(&build.drivers) {
        if let Some((name, location)) = driver {
            let variable = format!("{}_DRIVER", feature.to_uppercase());
            add(&variable, name, location, false);
        }
    }
    facts
}

/// Warns of each fact that differs in an alternative. Conditions that test the same names, or that
/// change the same fact, share a warning.
pub fn warn(build: &Build, alternatives: &[Alternative], warnings: &mut Warnings) {
    let own = facts(build);
    let mut dependencies: Vec<Dependency> = Vec::new();
    for alternative in alternatives {
        let condition = &alternative.condition;
        let other = facts(&alternative.build);
        let differs = |(subject, _): &(&String, &Fact)| {
            own.get(*subject).map(|fact| &fact.text) != other.get(*subject).map(|fact| &fact.text)
        };
        let differences: Vec<_> = other.iter().chain(&own).filter(differs).collect();
        if differences.is_empty() {
            continue;
        }
        let related = dependencies.iter().position(|dependency| {
            let is_tested = |name| dependency.unknown.contains(name);
            let mut subjects = differences.iter().map(|(subject, _)| *subject);
            condition.unknown.iter().all(is_tested)
                || subjects.any(|subject| dependency.subjects.contains_key(subject))
        });
        let position = related.unwrap_or(dependencies.len());
        if related.is_none() {
            dependencies.push(Dependency {
                location: &condition.location,
                unknown: Vec::new(),
                subjects: BTreeMap::new(),
                is_about_current: false,
            });
        }
        for (subject, fact) in differences {
            dependencies[position].add(subject, fact, condition);
        }
    }
    for dependency in dependencies {
        warnings.add(dependency.warning());
    }
}

/// Adds an alternative's macros and pins to `build`, so that the lowest possible current can be
/// taken and every possible pin noted.
pub fn merge(build: &mut Build, alternative: Build) {
    for define in &mut build.defines.0 {
        if define.presence == Presence::Always && alternative.defines.get(&define.name).is_none() {
            define.presence = Presence::ByDefault;
        }
    }
    for mut define in alternative.defines.0 {
        let mut known = build.defines.0.iter();
        if !known.any(|known| known.name == define.name && known.text() == define.text()) {
            define.presence = Presence::OnlyIfInverted;
            build.defines.0.push(define);
        }
    }
    for pin in alternative.raised_pins {
        if !build.raised_pins.iter().any(|known| known.text == pin.text) {
            build.raised_pins.push(pin);
        }
    }
}

/// The facts that depend on some related conditions.
struct Dependency<'a> {
    /// The location of the first of the conditions.
    location: &'a SourceLocation,
    /// The unknown names that the conditions test.
    unknown: Vec<String>,
    /// The name and location of each fact.
    subjects: BTreeMap<String, SourceLocation>,
    is_about_current: bool,
}

impl Dependency<'_> {
    fn add(&mut self, subject: &str, fact: &Fact, condition: &Undecided) {
        let entry = self.subjects.entry(subject.to_owned());
        entry.or_insert_with(|| fact.location.clone());
        self.is_about_current |= fact.is_current;
        for name in &condition.unknown {
            if !self.unknown.contains(name) {
                self.unknown.push(name.clone());
            }
        }
    }

    fn warning(&self) -> Diagnostic {
        let verb = if self.subjects.len() == 1 {
            "depends"
        } else {
            "depend"
        };
        let subjects = list(self.subjects.keys());
        let unknown = unknown_names(&self.unknown);
        let mut text =
            format!("{subjects} {verb} on {unknown}; what is not known is taken as unset");
        if self.is_about_current {
            text += ", but a current gets the lower value";
        }
        let warning = self
            .location
            .diagnostic(text)
            .help(settling_advice(&self.unknown));
        self.subjects.values().fold(warning, Diagnostic::at)
    }
}
