//! Writes a draft as TOML, and checks the result as `is31fl check` would.

use std::fmt::{self, Display, Formatter};

use is31fl_codegen::{Source, load};

use super::draft::Draft;
use super::parts::Part;
use super::wiring;

impl Display for Draft {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_header(f, self)?;
        let color = if self.is_rgb { "rgb" } else { "mono" };
        writeln!(f, "[board]\ncolor = \"{color}\"\n")?;
        writeln!(
            f,
            "# What config.h does not set starts at is31fl's values, which may differ from QMK's."
        )?;
        for part in &self.parts {
            write_part(f, self, part)?;
        }
        wiring::write(f, self)
    }
}

pub fn check(draft: &Draft) -> Result<(), is31fl_codegen::Error> {
    let source = Source::Text {
        name: "imported.toml".to_owned(),
        text: draft.to_string(),
    };
    load(&source).map(drop)
}

fn write_header(f: &mut Formatter<'_>, draft: &Draft) -> fmt::Result {
    let mut name = draft.name.clone();
    for scope in &draft.scope {
        name += &format!(", {scope}");
    }
    writeln!(f, "format = 1\nname = {}", quoted(&name))?;

    let doc = if draft.pixels.iter().any(|pixel| pixel.is_gap()) {
        "The LEDs are in QMK's order, with gaps for those that are not in this file."
    } else {
        "The LEDs are in QMK's order."
    };
    if draft.notes.is_empty() {
        writeln!(f, "doc = {}", quoted(doc))?;
    } else {
        let notes: Vec<_> = draft.notes.iter().map(|note| escaped(note)).collect();
        writeln!(f, "doc = \"\"\"\n{doc}\n\n{}\"\"\"", notes.join("\n\n"))?;
    }
    let source = format!("QMK, keyboards/{}", draft.qmk_path);
    writeln!(f, "sources = [{}]\n", quoted(&source))
}

fn write_part(f: &mut Formatter<'_>, draft: &Draft, part: &Part) -> fmt::Result {
    writeln!(f, "[part.{}]", draft.part_name(part.index))?;
    writeln!(f, "chip = \"{}\"", draft.chip_type.name)?;
    if let Some(address) = part.address {
        let straps = draft.chip_type.chip.straps();
        match straps.iter().find(|strap| strap.address == address) {
            Some(strap) => writeln!(f, "address = \"{}\" # {address:#04X}", strap.name)?,
            None => writeln!(f, "address = {address:#04X}")?,
        }
    }
    if let Some(bus) = &part.bus {
        writeln!(f, "bus = \"{bus}\"")?;
    }
    if let Some(doc) = &part.doc {
        writeln!(f, "doc = {}", quoted(doc))?;
    }
    for line in &part.settings {
        writeln!(f, "{line}")?;
    }
    writeln!(f)
}

/// A TOML string on one line.
fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('"', "\\\"");
    text.replace(char::is_control, " ")
}
