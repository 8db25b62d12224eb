//! Files as people save them give the same model, and so the same code.

use is31fl_codegen::Source;
use is31fl_devices::CHIPS;

use crate::{BASE, chip, from_text, save};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings_and_line_ends_make_no_difference() {
    for description in CHIPS {
        let expected = chip(&Source::BuiltIn(description.name.into())).unwrap();
        let text = description.text.replace("\r\n", "\n");
        let marked = format!("\u{FEFF}{text}");
        let crlf = text.replace('\n', "\r\n");
        let forms = [
            ("UTF-8 with a mark", marked.clone().into_bytes()),
            ("CRLF", crlf.clone().into_bytes()),
            ("CR", text.replace('\n', "\r").into_bytes()),
            (
                "UTF-16 LE, CRLF",
                utf16(&format!("\u{FEFF}{crlf}"), u16::to_le_bytes),
            ),
            ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
            ("UTF-16 LE without a mark", utf16(&text, u16::to_le_bytes)),
            ("UTF-16 BE without a mark", utf16(&text, u16::to_be_bytes)),
        ];
        for (form, bytes) in forms {
            let saved = chip(&Source::Path(save("encodings/chip.toml", bytes))).unwrap();
            assert!(saved == expected, "{} as {form}", description.name);
        }
    }
}

#[test]
fn utf16_that_is_cut_short_is_refused() {
    let mut bytes = utf16(&format!("\u{FEFF}{BASE}# end"), u16::to_le_bytes);
    bytes.pop();
    let error = chip(&Source::Path(save("cut/chip.toml", bytes))).unwrap_err();
    assert!(error.to_string().contains("neither UTF-8 nor UTF-16"));
}

#[test]
fn notations_make_no_difference() {
    let notations: [(&str, &[&str]); 7] = [
        (
            "\"7:6\"",
            &["\"6:7\"", "\"D7:D6\"", "\"d6:d7\"", "\"7 : 6\""],
        ),
        (
            "bits = 0 }",
            &["bits = \"0\" }", "bits = \"D0\" }", "bits = \"0:0\" }"],
        ),
        ("\"wo\"", &["\"WO\"", "\"W\"", "\"W/O\""]),
        ("\"ro\"", &["\"RO\"", "\"R\""]),
        (
            "address = 0x00\n",
            &[
                "address = 0\naccess = \"RW\"\n",
                "address = 0b0\naccess = \"R/W\"\n",
            ],
        ),
        ("\"on_read\"", &["\"On Read\"", "\"on-read\""]),
        ("\"1:8\"", &["\"CS1:CS8\""]),
    ];
    let base = BASE.replace("\r\n", "\n");
    let expected = from_text(&base).unwrap();
    for (usual, others) in notations {
        assert!(base.contains(usual), "{usual}");
        for other in others {
            assert!(
                from_text(&base.replace(usual, other)).unwrap() == expected,
                "{other}"
            );
        }
    }
}

#[test]
fn paths_may_have_spaces_and_accents() {
    save("mes puces/modèle de base.toml", BASE);
    let text = "format = 1\nextends = \"../modèle de base.toml\"\n";
    let saved = chip(&Source::Path(save("mes puces/à moi/dérivée.toml", text))).unwrap();
    assert_eq!(saved, from_text(BASE).unwrap());
}
