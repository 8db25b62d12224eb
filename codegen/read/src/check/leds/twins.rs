//! An LED whose value is at several addresses (its *twins*) has them in order, in a plane that can
//! be written.

use crate::check::Checker;
use crate::limits::TWINS;
use crate::raw;

impl Checker<'_> {
    /// The offsets of the twins, in bits from each LED's first place.
    pub(super) fn twins(&self, plane: &raw::Plane) -> Option<Vec<u16>> {
        let (given, scale) = match (&plane.also_at, &plane.also_at_bits) {
            (None, None) => return Some(Vec::new()),
            (Some(bytes), None) => (bytes, 8),
            (None, Some(bits)) => (bits, 1),
            (Some(bytes), Some(bits)) => {
                return self
                    .report
                    .error(bits.key, "these places are given twice")
                    .also(bytes.key, "the same in bytes")
                    .help("keep one of them")
                    .fail();
            }
        };
        let twins: Vec<_> = given
            .get()?
            .iter()
            .map(|offset| offset.saturating_mul(scale))
            .collect();
        let is_read_only = matches!(plane.access.as_deref(), Some(raw::Access::Ro));
        let (title, help) = if is_read_only {
            (
                "only an LED that is written can be at several addresses",
                "remove this".to_owned(),
            )
        } else if twins.len() > TWINS {
            (
                "an LED cannot be at so many addresses",
                format!("list at most {TWINS}"),
            )
        } else if twins.last() >= Some(&2048) {
            (
                "this is further than a page is long",
                "a page has 256 bytes".to_owned(),
            )
        } else if twins.first() == Some(&0) || !twins.is_sorted_by(|a, b| a < b) {
            (
                "these places do not go upwards",
                "count from an LED's lowest address, as in `[1, 16, 17]`".to_owned(),
            )
        } else {
            return Some(twins);
        };
        self.report.error(given.span, title).help(help).fail()
    }
}
