//! Every key has an effect. A default that is spelt out counts as having one.

use crate::check::Checker;
use crate::model::{Clears, EnumId, Repeat, Step};
use crate::tree::{Entry, Node, NodeKind};

/// Looks for keys without effect in one file. Its bases are left alone, since what they say may
/// matter to their other variants.
struct Keys<'a> {
    checker: &'a Checker<'a>,
    tree: &'a Node,
}

impl Checker<'_> {
    pub fn warn_of_unused_keys(&self, tree: &Node) {
        if self.report.error_count() == 0 {
            let keys = Keys {
                checker: self,
                tree,
            };
            keys.registers();
            keys.planes();
            keys.scans();
            keys.types();
            keys.actions();
            keys.top();
        }
    }
}

/// The items of a table. Without errors, they are those of the model in the same order.
fn items<'a>(table: &'a Node, key: &str) -> impl Iterator<Item = &'a Entry> + use<'a> {
    table.get(key).into_iter().flat_map(Node::entries)
}

impl Keys<'_> {
    /// Warns of the key at `path` below `table`, if it is there and `is_unused`.
    fn warn(&self, is_unused: bool, table: &Node, path: &[&str], why: &str) {
        if is_unused && let Some(entry) = table.find(path) {
            self.warn_of(entry, why);
        }
    }

    fn warn_of(&self, entry: &Entry, why: &str) {
        if entry.key_span.is_in_same_file(self.tree.span) {
            let title = format!("`{}` has no effect", entry.key);
            self.checker.report.warning(entry.key_span, title).help(why);
        }
    }

    fn stride(&self, repeat: Option<Repeat>, item: &Entry) {
        let is_alone = repeat.is_some_and(|repeat| repeat.count == 1);
        self.warn(is_alone, &item.node, &["stride"], "`count` is 1");
    }

    fn registers(&self) {
        let chip = &self.checker.chip;
        for (page, item) in chip.pages.iter().zip(items(self.tree, "pages")) {
            self.stride(page.repeat, item);
        }
        for (register, item) in chip.registers.iter().zip(items(self.tree, "register")) {
            let warn = |is_unused, key, why| self.warn(is_unused, &item.node, &[key], why);
            let acts = register.effect.is_some();
            let why = "this register holds no value of its own";
            warn(acts && register.reset != 0, "reset", why);
            warn(acts && register.volatile, "volatile", why);
            warn(
                register.size == 1,
                "byte_order",
                "the register has one byte; a wider one needs `size`",
            );
            let is_read_only = !register.access.writable();
            warn(
                is_read_only,
                "disputed",
                "it is about written values; use `unverified`",
            );
            self.stride(register.repeat, item);
            for (field, item) in register.fields.iter().zip(items(&item.node, "field")) {
                self.stride(field.repeat, item);
            }
        }
    }

    fn planes(&self) {
        // The model has the planes that are fields last.
        let planes = self.checker.chip.planes.iter();
        let with_segments =
            items(self.tree, "plane").filter(|item| item.node.get("field").is_none());
        for (plane, item) in planes.zip(with_segments) {
            self.stride(plane.repeat, item);
            let segments = || items(&item.node, "segment");
            for key in ["page", "bits"] {
                let all_have_it = segments().all(|segment| segment.node.get(key).is_some());
                let is_unused = all_have_it && segments().next().is_some();
                self.warn(is_unused, &item.node, &[key], "every segment gives its own");
            }
            for (segment, item) in plane.segments.iter().zip(segments()) {
                let warn = |is_unused, key, why| self.warn(is_unused, &item.node, &[key], why);
                for key in ["sw_stride", "sw_bits"] {
                    warn(segment.sw.len() == 1, key, "the segment has one SW line");
                }
                for key in ["cs_stride", "cs_bits"] {
                    warn(segment.cs.len() == 1, key, "the segment has one CS line");
                }
            }
        }
    }

    fn scans(&self) {
        let scans = self.tree.find(&["matrix", "scans"]);
        let Some(NodeKind::List(scans)) = scans.map(|entry| &entry.node.kind) else {
            return;
        };
        for scan in scans {
            let kind = |key| scan.get(key).map(|node| &node.kind);
            let is_unused = matches!(
                (kind("sw"), kind("together")),
                (Some(NodeKind::Integer(_)), Some(NodeKind::Bool(true)))
            );
            self.warn(is_unused, scan, &["together"], "the scan has one SW line");
        }
    }

    fn types(&self) {
        let chip = &self.checker.chip;
        let fields = chip.registers.iter().flat_map(|register| &register.fields);
        let repeats = (chip.pages.iter().map(|page| page.repeat))
            .chain(chip.registers.iter().map(|register| register.repeat))
            .chain(chip.planes.iter().map(|plane| plane.repeat))
            .chain(fields.map(|field| field.repeat));
        let mut used: Vec<_> = repeats.filter_map(|repeat| repeat?.index).collect();
        used.extend(chip.planes.iter().filter_map(|plane| plane.values));
        for (id, item) in (0..).map(EnumId).zip(items(self.tree, "enum")) {
            if chip[id].holders.fields.is_empty() && !used.contains(&id) {
                self.warn_of(item, "nothing names this enum in its `enum` or `index`");
            }
        }
        for (unit, item) in chip.units.iter().zip(items(self.tree, "unit")) {
            if unit.holders.fields.is_empty() {
                self.warn_of(item, "no field names this in its `unit`");
            }
        }
    }

    fn actions(&self) {
        let chip = &self.checker.chip;
        for value in &chip.init.values {
            let register = &chip[value.field.register];
            let field = &chip[value.field];
            let path = [
                "init",
                "values",
                register.about.name.as_str(),
                field.about.name.as_str(),
            ];
            let why = "`init` leaves this register alone, since it `needs` a hazardous one";
            self.warn(
                !chip.is_restored(value.field.register),
                self.tree,
                &path,
                why,
            );
            let clears = field.clears == Some(Clears::OnWritingOne);
            self.warn(
                clears,
                self.tree,
                &path,
                "a one clears this field; use a `write` in `steps`",
            );
        }
        let no_page = "it has no page in the API docs; use `doc`";
        for (sequence, item) in chip.sequences.iter().zip(items(self.tree, "sequence")) {
            let is_unused = sequence.reselect && chip.paging.is_none();
            self.warn(
                is_unused,
                &item.node,
                &["reselect"],
                "the chip has no page selector",
            );
            let changes = |step: &Step| match step {
                Step::Set(change) | Step::Write(change) => sequence.save.contains(&change.register),
                _ => false,
            };
            let is_unused = !sequence.save.is_empty() && !sequence.steps.iter().any(changes);
            self.warn(
                is_unused,
                &item.node,
                &["save"],
                "no step changes these registers",
            );
            for parameter in items(&item.node, "params") {
                self.warn(true, &parameter.node, &["alias"], no_page);
            }
        }
        for rule in items(self.tree, "rule") {
            self.warn(true, &rule.node, &["alias"], no_page);
        }
    }

    fn top(&self) {
        let chip = &self.checker.chip;
        let tree = self.tree;
        let why = "no test, playback or breathing has a flag that moves the pin";
        self.warn(chip.flags().next().is_none(), tree, &["intb"], why);
        for key in ["audio", "detection"] {
            let is_empty = items(tree, key).next().is_none();
            self.warn(is_empty, tree, &[key], "the table is empty");
        }
        let always_runs = chip
            .matrix
            .as_ref()
            .is_some_and(|matrix| matrix.running.is_empty());
        let is_unused = always_runs && tree.find(&["current", "sdb_low_na"]).is_some();
        let why = "without the matrix's `running`, the chip has no software shutdown";
        self.warn(is_unused, tree, &["current", "shutdown_na"], why);

        let Some(NodeKind::List(paths)) = tree.get("optional").map(|list| &list.kind) else {
            return;
        };
        for path in paths
            .iter()
            .filter(|path| path.span.is_in_same_file(tree.span))
        {
            if let NodeKind::Text(text) = &path.kind
                && tree.find(&text.split('.').collect::<Vec<_>>()).is_none()
            {
                let report = self.checker.report;
                let draft = report.warning(path.span, format!("`{text}` has no effect"));
                draft.help("the description has nothing at this path");
            }
        }
    }
}
