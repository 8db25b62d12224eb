//! A brightness plane that is a field has a register of two bytes for each LED. The register's
//! other fields are then settings in the bits that the brightness leaves spare.

use super::depth::is_deep;
use crate::check::types::ranges;
use crate::check::{Checker, optional};
use crate::convert::At;
use crate::model::{About, Access, FieldKind, FieldRef, Led, Plane, Role, Shape};
use crate::raw;
use crate::span::Span;

impl Checker<'_> {
    pub(super) fn brightness_in_register(
        &self,
        about: About,
        path: &At<String>,
        raw: &raw::Plane,
        matrix: Option<&raw::Matrix>,
    ) -> Option<Plane> {
        let role = Some(Role::Brightness);
        let id = self.field(path)?;
        self.check_deep_field(id, path)?;
        self.check_no_segment_keys(raw, role, path.key)?;
        optional(&raw.on, |given| self.on_code(given, role, 1))?;
        self.check_holder(id, path.span)?;
        self.check_reads_back(id, path.span)?;
        let segments = self.segments_of(id, self.matrix_leds(matrix?)?, path.span)?;
        let reset = self.chip[id].extract(self.chip[id.register].reset);
        Some(Plane {
            about,
            role,
            access: Access::ReadWrite,
            repeat: None,
            reset: u8::try_from(reset).ok(),
            field: None,
            in_register: Some(id),
            values: None,
            on: None,
            write_holes: None,
            read_needs: Vec::new(),
            sw_select: None,
            width: self.width(raw, &segments[0])?,
            segments,
        })
    }

    fn check_deep_field(&self, id: FieldRef, path: &At<String>) -> Option<()> {
        let field = &self.chip[id];
        if !is_deep(field.width) || self.chip[id.register].size != 2 {
            return self
                .report
                .error(path.key, "plane `brightness` cannot be this field")
                .also(self.field_span(id), "declared here")
                .help(
                    "give the plane segments, or name a field of 10, 12 or 16 bits in a register \
                     with `size = 2`",
                )
                .fail();
        }
        let whole_range = FieldKind::Integer {
            signed: false,
            range: 0..=field.max_code().into(),
        };
        if field.kind != whole_range || field.clears.is_some() {
            let help = "name a field with no `enum`, `unit`, `range`, `signed` or `clears`";
            return self.reject_field(id, path.span, "cannot be a brightness", help);
        }
        Some(())
    }

    fn check_reads_back(&self, id: FieldRef, span: Span) -> Option<()> {
        if self.chip[id.register].reads_back() {
            return Some(());
        }
        let help = "the driver reads the brightness back when it changes the bits beside it; on a \
                    chip that cannot be read, give the plane segments, which write zeros to those bits";
        self.reject_register(id.register, span, "does not read back", help)
    }

    /// The LEDs of the matrix, which is checked later since it needs the planes. That check reports
    /// what is wrong with its lines, so this one does not.
    fn matrix_leds(&self, matrix: &raw::Matrix) -> Option<Vec<Led>> {
        let unreported = self.report.scratch();
        let shape = Shape {
            sw: ranges::line_list(&matrix.sw, &unreported)?,
            cs: ranges::line_list(&matrix.cs, &unreported)?,
        };
        Some(shape.leds().collect())
    }
}
