//! An item that is referred to suits its use.
//!
//! Each `require_` method checks one property, and each `reject_` method reports that an item lacks
//! one. Their `span` is the reference; the error also marks the item's declaration.

use crate::check::Checker;
use crate::model::{Clears, FieldRef, PlaneId, RegisterId};
use crate::span::Span;

impl Checker<'_> {
    pub fn require_setting(&self, id: RegisterId, span: Span) -> Option<()> {
        let register = &self.chip[id];
        let problem = if register.is_setting() {
            return Some(());
        } else if !register.access.writable() {
            "is read-only"
        } else if register.volatile {
            "is changed by the chip"
        } else if register.effect.is_some() {
            "acts when it is written"
        } else {
            "changes when it is read"
        };
        self.reject_register(
            id,
            span,
            problem,
            "name a register that keeps what is written to it",
        )
    }

    pub fn require_safe(&self, id: RegisterId, span: Span) -> Option<()> {
        if self.chip[id].hazard.is_none() {
            return Some(());
        }
        self.reject_register(
            id,
            span,
            "is hazardous",
            "only `hazardous()` and the steps of a sequence reach such a register",
        )
    }

    pub fn require_writable(&self, field: FieldRef, span: Span) -> Option<()> {
        if self.chip[field].access.writable() {
            return Some(());
        }
        self.reject_field(
            field,
            span,
            "is read-only",
            "name a field that can be written",
        )
    }

    /// Requires a field that can be written and then keeps its value, so that the driver's copy is
    /// true.
    pub fn require_kept(&self, field: FieldRef, span: Span) -> Option<()> {
        self.require_writable(field, span)?;
        let problem = if self.chip[field].clears == Some(Clears::ByItself) {
            "clears by itself"
        } else if self.chip.brightness_field() == Some(field) {
            "changes with the picture"
        } else {
            return Some(());
        };
        let help =
            "name a field that keeps its value; only a `set` or `write` step can name this one";
        self.reject_field(field, span, problem, help)
    }

    pub fn require_readable(&self, field: FieldRef, span: Span) -> Option<()> {
        if self.chip[field].access.readable() {
            return Some(());
        }
        self.reject_field(
            field,
            span,
            "is write-only",
            "name a field that can be read",
        )
    }

    /// Requires that neither the field nor its register repeats.
    pub fn require_single(&self, field: FieldRef, span: Span) -> Option<()> {
        self.require_one_instance(field.register, span)?;
        self.require_one_element(field, span)
    }

    pub fn require_one_instance(&self, id: RegisterId, span: Span) -> Option<()> {
        if self.chip.register_repeat(id).is_none() {
            return Some(());
        }
        self.reject_register(
            id,
            span,
            "repeats",
            "name a register with no `count`, on a page with none",
        )
    }

    pub fn require_one_element(&self, field: FieldRef, span: Span) -> Option<()> {
        if self.chip[field].repeat.is_none() {
            return Some(());
        }
        self.reject_field(field, span, "repeats", "name a field with no `count`")
    }

    pub fn reject_register<T>(
        &self,
        id: RegisterId,
        span: Span,
        problem: &str,
        help: &str,
    ) -> Option<T> {
        let name = self.chip[id].about.name.as_str();
        self.reject(
            &format!("register `{name}` {problem}"),
            span,
            self.names.registers.span(name),
            help,
        )
    }

    pub fn reject_field<T>(
        &self,
        field: FieldRef,
        span: Span,
        problem: &str,
        help: &str,
    ) -> Option<T> {
        let declared = self.field_span(field);
        self.reject(
            &format!("field `{}` {problem}", self.path(field)),
            span,
            declared,
            help,
        )
    }

    pub fn reject_plane<T>(&self, id: PlaneId, span: Span, problem: &str, help: &str) -> Option<T> {
        let name = self.chip[id].about.name.as_str();
        self.reject(
            &format!("plane `{name}` {problem}"),
            span,
            self.names.planes.span(name),
            help,
        )
    }

    fn reject<T>(&self, title: &str, span: Span, declared: Span, help: &str) -> Option<T> {
        self.report
            .error(span, title)
            .also(declared, "declared here")
            .help(help)
            .fail()
    }
}
