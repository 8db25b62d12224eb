//! A start-up shows nothing until the picture has been sent, and then lets LEDs light.

use crate::check::Checker;
use crate::model::{Condition, Darkness, FieldRef, Role, Startup};
use crate::span::Span;
use crate::tree::Node;

/// Something that is wrong with a start-up.
#[derive(PartialEq)]
struct Problem {
    title: String,
    /// Where the field or the plane that is to blame is declared.
    declared: Span,
    help: String,
}

impl Checker<'_> {
    /// Warns of the chip's own start-up, and of any further problem in each layout's.
    pub fn warn_of_own_startups(&self, tree: &Node) {
        let own = self.startup_problems(&Startup::of(&self.chip));
        let place = |path: &[&str]| {
            let key = tree.find(path).map(|entry| entry.key_span);
            key.filter(|key| key.is_in_same_file(tree.span))
        };
        let init = place(&["init"]).or(place(&["name"])).unwrap_or(tree.span);
        for problem in &own {
            self.warn_of(problem, init);
        }
        for layout in &self.chip.layouts {
            let span = place(&["layout", layout.about.name.as_str()]).unwrap_or(init);
            let problems = self.startup_problems(&Startup::of_layout(&self.chip, Some(layout)));
            for problem in problems.iter().filter(|problem| !own.contains(problem)) {
                self.warn_of(problem, span);
            }
        }
    }

    /// Warns of the start-up of a board's part, which is at `span`.
    pub fn warn_of_startup(&self, startup: &Startup, span: Span) {
        for problem in self.startup_problems(startup) {
            self.warn_of(&problem, span);
        }
    }

    fn warn_of(&self, problem: &Problem, span: Span) {
        self.report
            .warning(span, &problem.title)
            .also(problem.declared, "declared here")
            .help(&problem.help);
    }

    fn startup_problems(&self, startup: &Startup) -> Vec<Problem> {
        if self.report.error_count() != 0 {
            return Vec::new();
        }
        let mut problems = self.dark_fields(startup);
        problems.extend(self.dark_planes(startup));
        if problems.is_empty() {
            problems.extend(self.garbage(startup));
        }
        problems
    }

    /// The fields whose start-up values keep every LED dark.
    fn dark_fields(&self, startup: &Startup) -> Vec<Problem> {
        let chip = &self.chip;
        let unmet = |conditions: &[Condition]| {
            let holds =
                |condition: &Condition| condition.accepts(startup.field(chip, condition.field));
            let unmet = conditions.iter().find(|condition| !holds(condition));
            unmet.map(|condition| condition.field)
        };
        let causes = chip.darkness(|id, _| startup.register(chip, id));
        let with_effect = |cause| match cause {
            Darkness::Shutdown(condition) => (condition.field, "keeps the chip shut down"),
            Darkness::Dimmer(field) | Darkness::Switches(field) => (field, "is zero"),
        };
        let mut fields: Vec<_> = causes.into_iter().map(with_effect).collect();
        let scans = chip.matrix.iter().flat_map(|matrix| &matrix.scans);
        let unscanned: Option<Vec<_>> = scans.map(|scan| unmet(&scan.when)).collect();
        let unscanned = unscanned.and_then(|fields| fields.first().copied());
        fields.extend(unscanned.map(|field| (field, "fits no scan")));
        let latch = chip
            .plane_with(Role::Brightness)
            .and_then(|id| chip.latch_of(id));
        let closed = latch.and_then(|id| unmet(&chip[id].needs));
        fields.extend(closed.map(|field| (field, "makes the chip ignore the picture's latch")));

        let problem = |(field, effect)| self.dark_field(field, effect);
        fields.into_iter().map(problem).collect()
    }

    fn dark_field(&self, field: FieldRef, effect: &str) -> Problem {
        let path = self.path(field);
        Problem {
            title: format!("no LED can light after start-up: `{path}` {effect}"),
            declared: self.field_span(field),
            help: format!("give it another start-up value with `values.{path}`"),
        }
    }

    /// The enable and scaling planes whose start-up codes keep every LED dark.
    fn dark_planes(&self, startup: &Startup) -> Vec<Problem> {
        let chip = &self.chip;
        let roles = [Role::Enable, Role::Scaling].into_iter();
        let planes = roles.filter_map(|role| chip.plane_with(role));
        let problems = planes.filter_map(|id| {
            let name = chip[id].about.name.as_str();
            let is_all_dark = match chip[id].field {
                Some(field) => {
                    let bits = startup.register(chip, field.register);
                    let code_at = |offset| (bits >> offset & chip[field].max_code()) as u8;
                    let mut codes = chip[field].offsets().map(code_at);
                    codes.all(|code| chip.is_dark_code(id, code))
                }
                None => chip.is_dark_code(id, startup.fill(chip, id)),
            };
            is_all_dark.then(|| Problem {
                title: format!("no LED can light after start-up: plane `{name}` is all zeros"),
                declared: self.names.planes.span(name),
                help: match chip[id].field {
                    Some(field) => format!(
                        "give it another start-up value with `values.{}`",
                        self.path(field)
                    ),
                    None => format!("give it another start-up value with `fill.{name}`"),
                },
            })
        });
        problems.collect()
    }

    /// The problem that LEDs show the plane's power-up garbage during `init`. A chip that nothing
    /// can darken gets no warning, since it has no better start-up.
    fn garbage(&self, startup: &Startup) -> Option<Problem> {
        let chip = &self.chip;
        let matrix = chip.matrix.as_ref()?;
        let plane = chip.plane_with(Role::Brightness)?;
        let running = matrix.running.iter().map(|condition| condition.field);
        let gate = running.chain(matrix.dimmers.iter().copied()).next()?;
        let held = chip.held_by_init();
        let meanwhile = |id, instance| {
            if held.contains(&id) {
                let left = chip.left_by_init_steps(id, instance);
                left.unwrap_or(chip[id].reset)
            } else {
                startup.register(chip, id)
            }
        };
        let shows = chip[plane].reset != Some(0) && chip.darkness(meanwhile).is_empty();
        shows.then(|| Problem {
            title: "start-up lets the chip run before its picture is cleared".to_owned(),
            declared: self.names.planes.span(chip[plane].about.name.as_str()),
            help: format!(
                "LEDs show what the plane holds after power-up; darken them first, with a `write` to `{}` in the `steps` of `[init]`",
                self.path(gate)
            ),
        })
    }
}
