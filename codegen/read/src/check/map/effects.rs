//! A register that acts when it is read or written does nothing else.

use crate::check::{Checker, or_default};
use crate::convert::At;
use crate::model::{Access, Bus, Effect, Key};
use crate::raw::{self, OnRead, OnWrite};
use crate::span::Span;

impl Checker<'_> {
    /// The register's effect; the inner `None` means that it has none. A latch's lists stay empty
    /// until `add_latches`.
    pub fn effect(&self, raw: &raw::Register, access: Access) -> Option<Option<Effect>> {
        if raw.on_write.is_none() {
            self.reject_key(&raw.key, "key", "`on_write`");
            self.reject_key(&raw.any_key, "any_key", "`on_write`");
        }
        if raw.on_write.as_deref() != Some(&OnWrite::Latch) {
            self.reject_key(&raw.latches, "latches", "`on_write = \"latch\"`");
        }
        let (effect, span, (wanted, word)) = match (&raw.on_read, &raw.on_write) {
            (None, None) => return Some(None),
            (Some(read), None) => (
                self.read_effect(read, raw),
                read.key,
                (Access::ReadOnly, "ro"),
            ),
            (None, Some(write)) => (
                self.write_effect(write, raw),
                write.key,
                (Access::WriteOnly, "wo"),
            ),
            (Some(read), Some(write)) => {
                return self
                    .report
                    .error(write.key, "a register has one effect")
                    .also(read.key, "the other")
                    .help("keep the one that drivers should use")
                    .fail();
            }
        };
        if access != wanted {
            return self
                .report
                .error(span, "this effect does not go with the register's access")
                .help(format!("write `access = \"{word}\"`"))
                .fail();
        }
        self.check_bare(raw, span)?;
        if self.is_constant_id(raw) {
            return Some(None);
        }
        effect.map(Some)
    }

    /// Whether an identity register reads as the fixed ID in its `reset`, which makes it a plain
    /// register without an effect. A `reset` that one of the straps would give is only an example
    /// of the address.
    fn is_constant_id(&self, raw: &raw::Register) -> bool {
        let mut straps = self.chip.straps().iter();
        let is_constant =
            |id: u32| id != 0 && straps.all(|strap| u32::from(strap.address) << 1 != id);
        raw.on_read.as_deref() == Some(&OnRead::Identity)
            && !raw.volatile
            && raw.reset.as_deref().copied().is_some_and(is_constant)
    }

    fn read_effect(&self, given: &At<OnRead>, raw: &raw::Register) -> Option<Effect> {
        match (given.value, &self.chip.bus) {
            (OnRead::Reset, _) => Some(Effect::ResetOnRead),
            (OnRead::Identity, Bus::I2c { .. }) => Some(Effect::Identity),
            (OnRead::Identity, _) if self.is_constant_id(raw) => Some(Effect::Identity),
            (OnRead::Identity, Bus::Spi { .. }) => self
                .report
                .error(given.span, "an SPI chip has no address to read back")
                .help("give the ID that it reads as in `reset`")
                .fail(),
        }
    }

    fn write_effect(&self, given: &At<OnWrite>, raw: &raw::Register) -> Option<Effect> {
        let Some(value) = &raw.key else {
            return self
                .report
                .error(given.key, "nothing says what to write")
                .help("add `key` with the value, and `any_key = true` if the chip takes any")
                .fail();
        };
        let key = Key {
            value: value.value,
            any: or_default(&raw.any_key, false)?,
        };
        match given.value {
            OnWrite::Reset => Some(Effect::ResetOnWrite(key)),
            OnWrite::Latch if raw.latches.as_ref().is_none_or(|names| names.is_empty()) => self
                .report
                .error(given.span, "this latch applies nothing")
                .help("list its registers and planes in `latches`")
                .fail(),
            OnWrite::Latch => Some(Effect::Latch {
                key,
                registers: Vec::new(),
                planes: Vec::new(),
            }),
        }
    }

    /// Checks that a register with an effect is one byte, with no fields and one instance.
    fn check_bare(&self, raw: &raw::Register, effect: Span) -> Option<()> {
        let repeated = |page: &&At<String>| {
            self.page(page)
                .is_some_and(|id| self.chip[id].repeat.is_some())
        };
        let extras = [
            raw.field
                .iter()
                .next()
                .map(|(_, field)| (field.key, "has no fields")),
            raw.size
                .as_ref()
                .filter(|size| size.value > 1)
                .map(|size| (size.key, "is one byte")),
            raw.count
                .as_ref()
                .map(|count| (count.key, "does not repeat")),
            raw.page
                .as_ref()
                .filter(repeated)
                .map(|page| (page.key, "is not on a repeated page")),
        ];
        let Some((span, rule)) = extras.into_iter().flatten().next() else {
            return Some(());
        };
        self.report
            .error(span, format!("a register with an effect {rule}"))
            .also(effect, "its effect")
            .help("remove one of the two")
            .fail()
    }
}
