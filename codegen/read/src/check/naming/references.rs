//! Every name that is used is declared.

use crate::check::Checker;
use crate::convert::At;
use crate::model::{EnumId, FieldRef, PageId, PlaneId, RegisterId, Spelling, UnitId};
use crate::span::Span;

impl Checker<'_> {
    pub fn page(&self, name: &At<String>) -> Option<PageId> {
        self.names
            .pages
            .find("page", &name.text(), self.report)
            .map(PageId)
    }

    pub fn enumeration(&self, name: &At<String>) -> Option<EnumId> {
        self.names
            .enums
            .find("enum", &name.text(), self.report)
            .map(EnumId)
    }

    pub fn unit(&self, name: &At<String>) -> Option<UnitId> {
        self.names
            .units
            .find("unit", &name.text(), self.report)
            .map(UnitId)
    }

    pub fn register(&self, name: &At<&str>) -> Option<RegisterId> {
        self.names
            .registers
            .find("register", name, self.report)
            .map(RegisterId)
    }

    /// Resolves the name of a register that has no `hazard`.
    pub fn safe_register(&self, name: &At<&str>) -> Option<RegisterId> {
        let id = self.register(name)?;
        self.require_safe(id, name.span).map(|()| id)
    }

    pub fn plane(&self, name: &At<&str>) -> Option<PlaneId> {
        self.names
            .planes
            .find("plane", name, self.report)
            .map(PlaneId)
    }

    pub fn writable_plane(&self, name: &At<&str>) -> Option<PlaneId> {
        let id = self.plane(name)?;
        if !self.chip[id].access.writable() {
            let help = "name a plane that can be written";
            return self.reject_plane(id, name.span, "is read-only", help);
        }
        Some(id)
    }

    pub fn field_of(&self, register: RegisterId, name: &At<&str>) -> Option<FieldRef> {
        let index = self.names.fields[register.0].find("field", name, self.report)?;
        Some(FieldRef { register, index })
    }

    /// Resolves a "register.field".
    pub fn field(&self, path: &At<String>) -> Option<FieldRef> {
        let Some((register, field)) = path.get()?.split_once('.') else {
            return self
                .report
                .error(path.span, format!("`{}` does not name a field", path.value))
                .help("write \"register.field\"")
                .fail();
        };
        self.field_of(self.register(&path.with(register))?, &path.with(field))
    }

    /// Resolves a field that the driver keeps a copy of, and of which there is just one.
    pub fn single_setting(&self, path: &At<String>) -> Option<FieldRef> {
        let field = self.field(path)?;
        self.require_setting(field.register, path.span)?;
        self.require_safe(field.register, path.span)?;
        self.require_kept(field, path.span)?;
        self.require_single(field, path.span)?;
        Some(field)
    }

    /// Resolves a field that the driver can read, and of which there is just one.
    pub fn single_status(&self, path: &At<String>) -> Option<FieldRef> {
        let field = self.field(path)?;
        self.require_safe(field.register, path.span)?;
        self.require_readable(field, path.span)?;
        self.require_single(field, path.span)?;
        Some(field)
    }

    /// Where a field is declared.
    pub fn field_span(&self, field: FieldRef) -> Span {
        self.names.fields[field.register.0].span(self.chip[field].about.name.as_str())
    }

    /// A field as errors name it: "register.field".
    pub fn path(&self, field: FieldRef) -> String {
        self.chip.field_path(field, Spelling::Description)
    }
}
