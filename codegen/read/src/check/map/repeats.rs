//! Instances are few enough, do not run into each other, and match their `index` enum.

use crate::check::{Checker, optional, or_default};
use crate::convert::At;
use crate::limits::REPEAT_COUNT;
use crate::model::{EnumId, Repeat};

impl Checker<'_> {
    /// Checks the three keys that make an item repeat; the inner `None` means that it does not.
    /// `length` is that of one instance, in the units of `stride`.
    pub fn repeat(
        &self,
        count: &Option<At<u32>>,
        stride: &Option<At<u8>>,
        index: &Option<At<String>>,
        length: u8,
    ) -> Option<Option<Repeat>> {
        let Some(count) = count else {
            self.reject_key(stride, "stride", "`count`");
            self.reject_key(index, "index", "`count`");
            return Some(None);
        };
        if !(1..=REPEAT_COUNT).contains(count.get()?) {
            return self
                .report
                .error(
                    count.span,
                    format!("a count of {} is out of range", count.value),
                )
                .help(format!("write a number from 1 to {REPEAT_COUNT}"))
                .fail();
        }
        let index = optional(index, |name| self.index_enum(name, count));
        let step = or_default(stride, length)?;
        if let Some(stride) = stride.as_ref().filter(|_| step < length) {
            return self
                .report
                .error(stride.span, "the instances overlap each other")
                .help(format!("write a `stride` of at least {length}"))
                .fail();
        }
        Some(Some(Repeat {
            count: count.value as u16,
            stride: step,
            index: index?,
        }))
    }

    fn index_enum(&self, name: &At<String>, count: &At<u32>) -> Option<EnumId> {
        let id = self.enumeration(name)?;
        let values = &self.chip[id].values;
        let fits = |codes: &[u32]| matches!(codes, [code] if *code < count.value);
        if values.len() == count.value as usize && values.iter().all(|value| fits(&value.codes)) {
            return Some(id);
        }
        self.report
            .error(
                name.span,
                format!(
                    "enum `{}` does not name these {} instances",
                    name.value, count.value
                ),
            )
            .also(self.names.enums.span(name), "declared here")
            .help(format!(
                "it needs one value for each code from 0 to {}",
                count.value - 1
            ))
            .fail()
    }
}

/// The offset of each instance from the first.
pub fn offsets(repeat: Option<Repeat>) -> impl Iterator<Item = u32> {
    let (count, stride) = repeat.map_or((1, 0), |repeat| (repeat.count, repeat.stride));
    (0..u32::from(count)).map(move |instance| instance * u32::from(stride))
}

/// The offset of the last instance from the first.
pub fn reach(repeat: Option<Repeat>) -> u32 {
    repeat.map_or(0, |repeat| {
        u32::from(repeat.count - 1) * u32::from(repeat.stride)
    })
}
