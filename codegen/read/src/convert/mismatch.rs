//! The error for a value of the wrong type, or for none.

use super::cursor::{Cursor, Input};
use crate::hints::number_hint;
use crate::tree::NodeKind;

impl Cursor<'_> {
    /// Reports that the input is not what is `wanted`, and returns the placeholder.
    pub(super) fn expected<T>(self, wanted: &str, placeholder: T) -> T {
        self.report_mismatch(wanted);
        self.placeholder(placeholder)
    }

    fn report_mismatch(self, wanted: &str) {
        let name = self.name;
        match (self.input, self.kind()) {
            (Input::Missing, _) => {
                self.report
                    .error(self.key, format!("missing key `{name}`"))
                    .help(format!("add `{name}`, which takes {wanted}"));
            }
            (_, None | Some(NodeKind::Invalid)) => {}
            (_, Some(kind)) => {
                let hint = match kind {
                    NodeKind::Text(text) if wanted.contains("integer") => number_hint(text),
                    NodeKind::Table(_) if wanted == "a list" => {
                        Some("put it in `[` and `]`".to_owned())
                    }
                    NodeKind::List(_) | NodeKind::Table(_) => None,
                    _ if wanted == "a string" => Some("put it in quotes".to_owned()),
                    _ if wanted == "a list" => Some("put it in `[` and `]`".to_owned()),
                    _ => None,
                };
                let found = match kind {
                    NodeKind::List(items) => format!("a list of {}", items.len()),
                    _ => kind.describe().to_owned(),
                };
                self.report
                    .error(self.span(), format!("`{name}` takes {wanted}"))
                    .label(format!("this is {found}"))
                    .help(hint.unwrap_or_else(|| format!("write {wanted}")));
            }
        }
    }
}
