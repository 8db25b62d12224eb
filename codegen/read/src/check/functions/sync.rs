//! A clock's leader and its followers are told apart by one setting.

use crate::check::Checker;
use crate::convert::At;
use crate::model::{Assignment, ClockSync, FieldRef};
use crate::raw::{self, Value};

impl Checker<'_> {
    pub fn add_sync(&mut self, raw: &raw::Chip) {
        self.chip.sync = raw.sync.as_ref().and_then(|raw| {
            let field = self.single_setting(&raw.field)?;
            let (leader, follower) = self.two_codes(field, &raw.leader, &raw.follower)?;
            let [leader, follower] = [leader, follower].map(|code| Assignment { field, code });
            Some(ClockSync { leader, follower })
        });
    }

    /// The codes of two values of a field, which must differ.
    pub fn two_codes(
        &self,
        field: FieldRef,
        one: &At<Value>,
        other: &At<Value>,
    ) -> Option<(u32, u32)> {
        let (first, second) = self.code(field, one).zip(self.code(field, other))?;
        if first == second {
            return self
                .report
                .error(other.span, "these two values must differ")
                .also(one.span, "the same")
                .help("the chip could not tell them apart; change one")
                .fail();
        }
        Some((first, second))
    }
}
