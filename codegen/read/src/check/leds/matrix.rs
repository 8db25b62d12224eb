//! The matrix and its layouts have only LEDs that the brightness plane has.

use std::collections::HashSet;

use crate::check::naming::about::about;
use crate::check::types::ranges;
use crate::check::wording::pins;
use crate::check::{Checker, all, optional};
use crate::convert::At;
use crate::limits::SHAPES;
use crate::model::{FieldRef, Layout, Led, Matrix, Role, Shape, Startup};
use crate::raw::{self, Documented, Lines};

impl Checker<'_> {
    pub fn add_matrix(&mut self, raw: &raw::Chip) {
        match (&raw.matrix, raw.plane.iter().next()) {
            (Some(matrix), Some(_)) => self.chip.matrix = self.check_matrix(matrix),
            (None, Some((_, plane))) => {
                self.report
                    .error(plane.key, "the chip has planes, but no matrix")
                    .help("add `[matrix]` with its `sw` and `cs` lines");
            }
            (matrix, None) => self.reject_key(matrix, "matrix", "`[plane.brightness]`"),
        }
    }

    fn check_matrix(&self, raw: &At<raw::Matrix>) -> Option<Matrix> {
        let leds = self.dimmable_leds();
        let shape = self.shape(&raw.sw, &raw.cs, &leds);
        let running = self.conditions(&raw.running);
        let dimmers = all(raw.dimmers.iter().map(|path| self.single_setting(path)));
        let scans = self.scans(raw, &leds);
        let held_line = optional(&raw.held_line, |path| {
            let field = self.field(path)?;
            self.require_kept(field, path.span)?;
            self.require_single(field, path.span).map(|()| field)
        });
        let switches = optional(&raw.switches, |path| self.switches(path, shape.as_ref()?));
        Some(Matrix {
            shape: shape?,
            running: running?,
            dimmers: dimmers?,
            scans: scans?,
            held_line: held_line?,
            switches: switches?,
        })
    }

    fn switches(&self, path: &At<String>, shape: &Shape) -> Option<FieldRef> {
        let field = self.field(path)?;
        self.require_kept(field, path.span)?;
        self.require_one_element(field, path.span)?;
        let leds = shape.leds().count();
        if usize::from(self.chip.register_count(field.register)) != leds {
            let problem = "does not repeat with the LEDs";
            let help = format!("it needs a `count` of {leds}");
            return self.reject_register(field.register, path.span, problem, &help);
        }
        Some(field)
    }

    pub fn add_layouts(&mut self, raw: &raw::Chip) {
        if let Some((_, excess)) = raw.layout.iter().nth(SHAPES) {
            self.report
                .error(excess.key, "too many layouts")
                .help(format!("a chip has at most {SHAPES}"));
        }
        let leds = self.dimmable_leds();
        for (name, layout) in raw.layout.iter().take(SHAPES) {
            if raw.plane.is_empty() {
                self.report
                    .error(layout.key, "the chip has no LEDs to lay out")
                    .help("add `[matrix]` and `[plane.brightness]`");
            }
            let about = about(name, layout.key, layout.docs(), self.report);
            let shape = self.shape(&layout.sw, &layout.cs, &leds);
            let values = self.assignments(&layout.values);
            if let Some(values) = &values {
                let startup = Startup::of(&self.chip).with(values, &[]);
                self.check_startup_rules(&startup, layout.key);
            }
            let checked = shape.zip(values).map(|(shape, values)| Layout {
                about,
                shape,
                values,
            });
            self.names
                .layouts
                .add(name, layout.key, checked, &mut self.chip.layouts);
        }
    }

    /// The LEDs of the brightness plane, or `None` if that plane is missing or failed its checks.
    fn dimmable_leds(&self) -> Option<HashSet<Led>> {
        let plane = self.chip.plane_with(Role::Brightness)?;
        Some(self.chip[plane].cells().map(|(led, _)| led).collect())
    }

    pub(super) fn shape(
        &self,
        sw: &Lines,
        cs: &Lines,
        leds: &Option<HashSet<Led>>,
    ) -> Option<Shape> {
        let rows = ranges::line_list(sw, self.report);
        let columns = ranges::line_list(cs, self.report);
        let shape = Shape {
            sw: rows?,
            cs: columns?,
        };
        let leds = leds.as_ref()?;
        let Some(lacking) = shape.leds().find(|led| !leds.contains(led)) else {
            return Some(shape);
        };
        let has_row = leds.iter().any(|led| led.sw == lacking.sw);
        self.report
            .error(
                if has_row { cs.span } else { sw.span },
                format!("the brightness plane has no {}", pins(lacking)),
            )
            .also(
                self.names.planes.span("brightness"),
                "none of its segments holds that LED",
            )
            .help("narrow the lines, or add a segment")
            .fail()
    }
}
