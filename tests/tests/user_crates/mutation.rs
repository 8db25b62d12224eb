//! Random changes to descriptions, most of which keep them close to valid.

use fastrand::Rng;
use is31fl_devices::{BOARDS, CHIPS};
use toml::Value;

const NUMBERS: &[i64] = &[
    0,
    1,
    2,
    3,
    4,
    7,
    8,
    9,
    16,
    31,
    32,
    127,
    128,
    255,
    256,
    65535,
    0xFFFF_FFFF,
    -1,
    -8,
    i64::MAX,
    i64::MIN,
];
const RANGES: &[&str] = &[
    "0:0", "1:1", "1:2", "7:0", "15:0", "31:0", "23:8", "1:255", "255:1", ":", "",
];
const NAMES: &[&str] = &[
    "type", "self", "Self", "crate", "gen", "fn", "option", "result", "ok", "none", "some",
    "error", "default", "duration", "u8", "core", "bus", "b", "x", "index", "value", "clone",
    "from", "into", "len", "2x", "a b", "é",
];
const CHARACTERS: &[&str] = &[
    "\"", "'", "[", "]", "{", "}", ",", ".", "=", "#", "\\", "\n", "\t", "\0", "é", "\u{FEFF}",
];

/// The keys from the top of a file to a value. A position in a list is written as its number.
type Path = Vec<String>;

pub struct Mutator {
    pub random: Rng,
    /// Every value of every built-in file, to be grafted into others.
    donors: Vec<(Path, Value)>,
}

impl Mutator {
    pub fn new(seed: u64) -> Self {
        let files = CHIPS
            .iter()
            .chain(BOARDS)
            .map(|file| toml::from_str(file.text).unwrap());
        let donors = files.flat_map(|file| values(&file)).collect();
        Self {
            random: Rng::with_seed(seed),
            donors,
        }
    }

    /// A change that leaves the text good TOML.
    pub fn change(&mut self, text: &str) -> String {
        let mut file: Value = toml::from_str(text).unwrap();
        let Some((path, old)) = self.random.choice(values(&file)) else {
            return text.to_owned();
        };
        match self.random.u8(..10) {
            0 => return self.rename(text, &path),
            1 | 2 => put(&mut file, &path, None),
            // A whole item or section.
            3 => put(
                &mut file,
                &path[..path.len().min(self.random.usize(1..=2))],
                None,
            ),
            4 | 5 => put(&mut file, &path, Some(self.edge_case(old))),
            _ => self.graft(&mut file, &path),
        }
        toml::to_string(&file).unwrap()
    }

    /// A slip of the keyboard or the clipboard.
    pub fn damage(&mut self, text: &str) -> String {
        let boundaries: Vec<_> = text.char_indices().map(|(at, _)| at).collect();
        let first = self.random.usize(..boundaries.len());
        let last = (first + self.pick(&[0, 1, 1, 20, 10_000])).min(boundaries.len() - 1);
        let inserted = if self.random.bool() {
            self.pick(CHARACTERS)
        } else {
            ""
        };
        [
            &text[..boundaries[first]],
            inserted,
            &text[boundaries[last]..],
        ]
        .concat()
    }

    /// Changes a word wherever it stands, so that references follow.
    fn rename(&mut self, text: &str, path: &[String]) -> String {
        let old = &path[self.random.usize(..path.len())];
        let new = self.pick(NAMES);
        let in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
        let words = text
            .split_inclusive(|letter| !in_word(letter))
            .map(|piece| match piece.strip_prefix(old.as_str()) {
                Some(rest) if !rest.starts_with(in_word) => format!("{new}{rest}"),
                _ => piece.to_owned(),
            });
        words.collect()
    }

    fn edge_case(&mut self, old: Value) -> Value {
        match old {
            Value::Boolean(old) => (!old).into(),
            Value::Integer(old) if self.random.bool() => {
                old.saturating_add(self.pick(&[-1, 1])).into()
            }
            Value::String(old) if old.contains(':') => self.pick(RANGES).into(),
            Value::Array(old) => [old.clone(), old].concat().into(),
            Value::Table(_) => toml::Table::new().into(),
            _ => self.pick(NUMBERS).into(),
        }
    }

    /// Puts beside `path` a key that some file has in a like place.
    fn graft(&mut self, file: &mut Value, path: &[String]) {
        let is_alike =
            |other: &Path| other.len() == path.len() && (path.len() == 1 || other[0] == path[0]);
        let alike: Vec<_> = self
            .donors
            .iter()
            .filter(|(other, _)| is_alike(other))
            .collect();
        if let Some((other, value)) = self.random.choice(alike) {
            let last = path.len() - 1;
            put(
                file,
                &[&path[..last], &other[last..]].concat(),
                Some(value.clone()),
            );
        }
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }
}

/// Every value within `value`, at any depth.
fn values(value: &Value) -> Vec<(Path, Value)> {
    let children: Vec<_> = match value {
        Value::Table(table) => table
            .iter()
            .map(|(key, child)| (key.clone(), child))
            .collect(),
        Value::Array(items) => (0..)
            .map(|position: usize| position.to_string())
            .zip(items)
            .collect(),
        _ => Vec::new(),
    };
    let mut found = Vec::new();
    for (key, child) in children {
        found.push((vec![key.clone()], child.clone()));
        found.extend(
            values(child)
                .into_iter()
                .map(|(path, descendant)| ([vec![key.clone()], path].concat(), descendant)),
        );
    }
    found
}

/// Sets or removes a value, if there is such a place.
fn put(within: &mut Value, path: &[String], new: Option<Value>) {
    let position = path[0].parse::<usize>().unwrap_or(usize::MAX);
    match (within, &path[1..], new) {
        (Value::Table(table), [], Some(new)) => drop(table.insert(path[0].clone(), new)),
        (Value::Table(table), [], None) => drop(table.remove(&path[0])),
        (Value::Table(table), rest, new) => put(&mut table[&path[0]], rest, new),
        (Value::Array(items), [], new) if position < items.len() => {
            drop(items.splice(position..=position, new))
        }
        (Value::Array(items), rest, new) if position < items.len() => {
            put(&mut items[position], rest, new)
        }
        _ => {}
    }
}
