//! A scan that narrows stands for one scan for each of its values, and never runs out of lines.

use std::collections::HashSet;

use crate::check::{Checker, all, or_default};
use crate::convert::At;
use crate::limits::SHAPES;
use crate::model::{Led, Scan};
use crate::raw;

impl Checker<'_> {
    /// Checks the matrix's scans against `leds`, which are those of the brightness plane.
    pub(super) fn scans(
        &self,
        matrix: &At<raw::Matrix>,
        leds: &Option<HashSet<Led>>,
    ) -> Option<Vec<Scan>> {
        let count = |scan: &raw::Scan| scan.values.as_ref().map_or(1, |values| values.len().max(1));
        if matrix.scans.iter().map(count).sum::<usize>() > SHAPES {
            return self
                .report
                .error(matrix.key, "too many scans")
                .help(format!("a chip has at most {SHAPES}"))
                .fail();
        }
        let scans = all(matrix.scans.iter().map(|raw| {
            let when = self.conditions(&raw.when);
            let widest = Scan {
                shape: self.shape(&raw.sw, &raw.cs, leds)?,
                when: when?,
                together: or_default(&raw.together, false)?,
            };
            match &raw.narrowed_by {
                Some(path) => self.narrowed(&widest, path, raw),
                None => {
                    self.reject_key(&raw.values, "values", "`narrowed_by`");
                    Some(vec![widest])
                }
            }
        }));
        Some(scans?.concat())
    }

    fn narrowed(&self, widest: &Scan, path: &At<String>, raw: &raw::Scan) -> Option<Vec<Scan>> {
        let field = self.single_setting(path)?;
        let values = match &raw.values {
            Some(values) => values.get()?.as_slice(),
            None => &[],
        };
        let lines = widest.shape.sw.len();
        if values.is_empty() {
            return self
                .report
                .error(path.key, "nothing says which values narrow this scan")
                .help("list them in `values`, from the one that drives all of `sw`")
                .fail();
        }
        if let Some(excess) = values.get(lines) {
            return self
                .report
                .error(excess.span, "no SW line is left for this value")
                .also(raw.sw.span, "each value drives one of these fewer")
                .help("list fewer values, or give `sw` more lines")
                .fail();
        }
        all(values.iter().enumerate().map(|(left_off, value)| {
            let mut scan = widest.clone();
            scan.shape.sw.truncate(lines - left_off);
            scan.when.push(self.condition(field, value)?);
            Some(scan)
        }))
    }
}
