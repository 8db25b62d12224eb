//! A rule can be checked on a write, and the chip neither powers up nor starts against one.

use crate::check::naming::about::about;
use crate::check::{Checker, optional};
use crate::convert::At;
use crate::limits::RULES;
use crate::model::{Assignment, Rule, Startup};
use crate::raw::{self, Documented};
use crate::span::Span;

impl Checker<'_> {
    pub fn add_rules(&mut self, raw: &raw::Chip) {
        if let Some((_, excess)) = raw.rule.iter().nth(RULES) {
            self.report
                .error(excess.key, "too many rules")
                .help(format!("a chip has at most {RULES}"));
        }
        for (name, raw) in raw.rule.iter().take(RULES) {
            let rule = self.check_rule(name, raw);
            self.names
                .rules
                .add(name, raw.key, rule, &mut self.chip.rules);
        }
    }

    fn check_rule(&self, name: &str, raw: &At<raw::Rule>) -> Option<Rule> {
        let about = about(name, raw.key, raw.docs(), self.report);
        let forbid = self.conditions_with(&raw.forbid, true);
        let on_write = optional(&raw.get()?.on_write, |name| self.register(&name.text()));
        let rule = Rule {
            about,
            forbid: forbid?,
            on_write: on_write?,
        };
        self.require_no_plane(&rule.forbid, raw.key)?;

        let registers = || rule.forbid.iter().map(|condition| condition.field.register);
        let mut counts = registers()
            .filter_map(|id| self.chip.register_repeat(id))
            .map(|(repeat, _)| repeat.count);
        let first_count = counts.next();
        let (span, problem, help) = match (&raw.on_write, rule.on_write) {
            _ if rule.forbid.is_empty() => (
                raw.key,
                "forbids nothing",
                "add `forbid.register.field = value`",
            ),
            _ if counts.any(|count| Some(count) != first_count) => (
                raw.key,
                "mixes registers with different counts",
                "it applies to each instance, so the counts must agree",
            ),
            (Some(given), Some(id)) if registers().all(|other| other != id) => (
                given.span,
                "says nothing of this register",
                "name one of the registers in `forbid`",
            ),
            _ if self.breaks(&rule, &[]) => (
                raw.key,
                "forbids the reset values",
                "check `forbid` and each register's `reset`",
            ),
            _ => return Some(rule),
        };
        self.report
            .error(span, format!("rule `{name}` {problem}"))
            .help(help)
            .fail()
    }

    /// Reports the rules that a start-up breaks. `span` is where the last of its values were given.
    pub fn check_startup_rules(&self, startup: &Startup, span: Span) {
        for rule in &self.chip.rules {
            // What `init` breaks by itself has been reported there.
            if self.breaks(rule, &startup.values) && !self.breaks(rule, &self.chip.init.values) {
                let name = rule.about.name.as_str();
                self.report
                    .error(span, format!("the start-up values break rule `{name}`"))
                    .also(self.names.rules.span(name), "the rule")
                    .help("choose values that the rule allows");
            }
        }
    }

    /// Whether the reset values, with `values` on top, are what the rule forbids.
    fn breaks(&self, rule: &Rule, values: &[Assignment]) -> bool {
        rule.forbid.iter().all(|condition| {
            let bits = self.chip.value_with(condition.field.register, values);
            condition.accepts(self.chip[condition.field].extract(bits))
        })
    }
}
