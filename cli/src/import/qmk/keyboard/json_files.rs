//! A keyboard's JSON files, and the make variables that QMK derives from them.

use crate::import::qmk::diagnostic::Diagnostic;
use crate::import::qmk::folder::Folder;
use crate::import::qmk::json::Json;
use crate::import::qmk::make::JsonVariable;
use crate::import::qmk::names::enable;

/// The variables that are not named after a feature, and where each is in the JSON.
const VARIABLES: [(&str, &[&str]); 6] = [
    ("MCU", &["processor"]),
    ("BOARD", &["board"]),
    ("BOOTLOADER", &["bootloader"]),
    ("RGB_MATRIX_DRIVER", &["rgb_matrix", "driver"]),
    ("LED_MATRIX_DRIVER", &["led_matrix", "driver"]),
    ("SPLIT_KEYBOARD", &["split", "enabled"]),
];

/// The info.json and keyboard.json files of a keyboard, from the topmost folder down.
pub struct JsonFiles(Vec<Json>);

impl JsonFiles {
    pub fn read(folder: &Folder) -> Result<Self, Diagnostic> {
        let paths = folder.inherited(&["info.json", "keyboard.json"]);
        let files = paths.iter().map(|path| Json::parse(&folder.read(path)?));
        Ok(Self(files.collect::<Result<_, _>>()?))
    }

    /// The value at a path of keys, from the lowest folder that has one.
    pub fn get(&self, path: &[&str]) -> Option<&Json> {
        let mut files = self.0.iter().rev();
        files.find_map(|file| path.iter().try_fold(file, |json, key| json.get(key)))
    }

    /// The make variables that QMK derives from the files. Of several with one name, the first
    /// counts.
    pub fn variables(&self) -> Vec<JsonVariable> {
        let mut variables = Vec::new();
        for features in self.0.iter().rev().filter_map(|file| file.get("features")) {
            for (feature, json) in features.members().iter().rev() {
                variables.push(variable(enable(feature), json));
            }
        }
        for (name, path) in VARIABLES {
            if let Some(json) = self.get(path) {
                variables.push(variable(name.to_owned(), json));
            }
        }
        variables
    }
}

fn variable(name: String, json: &Json) -> JsonVariable {
    let value = match json.text() {
        "true" => "yes".to_owned(),
        "false" => "no".to_owned(),
        text => text.replace('$', "$$"),
    };
    let location = json.location.clone();
    JsonVariable {
        name,
        value,
        location,
    }
}
