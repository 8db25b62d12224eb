//! Finds the name by which the crate that is being built knows `is31fl`.
//!
//! A Cargo.toml may rename the dependency, by itself or through its workspace. With this line,
//! generated code has to say `::leds`:
//!
//! ```toml
//! leds = { package = "is31fl", version = "0.1" }
//! ```

use std::fs;
use std::path::Path;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::Error;

const PACKAGE: &str = "is31fl";

type Value<'i> = Spanned<DeValue<'i>>;

/// Looks for the dependency in the Cargo.toml in `folder`, and in that of its workspace. Each file
/// that is read is passed to `watch`.
pub fn name(folder: &Path, watch: &mut dyn FnMut(&Path)) -> String {
    let text = read(folder, watch).unwrap_or_default();
    let manifest = parse(&text);
    let targets = entries(get(&manifest, "target")).map(|(_, target)| target);
    let sections: Vec<_> = [&manifest].into_iter().chain(targets).collect();

    // The workspace is read only if some dependency comes from it.
    let mut inherited = None;
    for list in ["dependencies", "dev-dependencies"] {
        for (name, dependency) in sections
            .iter()
            .flat_map(|section| entries(get(section, list)))
        {
            let is_found = if get(dependency, "workspace").is_some() {
                let names =
                    inherited.get_or_insert_with(|| names_in_workspace(folder, &manifest, watch));
                names.iter().any(|other| other == name)
            } else {
                is_ours(name, dependency)
            };
            if is_found {
                return name.replace('-', "_");
            }
        }
    }
    PACKAGE.to_owned()
}

/// The names that the workspace of the crate in `folder` gives to `is31fl`.
fn names_in_workspace(
    folder: &Path,
    member: &Value<'_>,
    watch: &mut dyn FnMut(&Path),
) -> Vec<String> {
    let root =
        get(member, "package").and_then(|package| get(package, "workspace")?.get_ref().as_str());
    for folder in folder.join(root.unwrap_or_default()).ancestors() {
        let Some(text) = read(folder, watch) else {
            continue;
        };
        let manifest = parse(&text);
        if let Some(workspace) = get(&manifest, "workspace") {
            let dependencies = entries(get(workspace, "dependencies"));
            let ours = dependencies.filter(|(name, dependency)| is_ours(name, dependency));
            return ours.map(|(name, _)| name.to_owned()).collect();
        }
    }
    Vec::new()
}

fn is_ours(name: &str, dependency: &Value<'_>) -> bool {
    let package = get(dependency, "package").and_then(|package| package.get_ref().as_str());
    package.unwrap_or(name) == PACKAGE
}

fn read(folder: &Path, watch: &mut dyn FnMut(&Path)) -> Option<String> {
    let path = folder.join("Cargo.toml");
    let text = fs::read_to_string(&path).ok()?;
    watch(&path);
    Some(text)
}

/// Parses a manifest. Errors are ignored, since Cargo has already accepted the file.
fn parse(text: &str) -> Value<'_> {
    let (table, _) = DeTable::parse_recoverable(text);
    Spanned::new(table.span(), DeValue::Table(table.into_inner()))
}

fn get<'a, 'i>(table: &'a Value<'i>, key: &str) -> Option<&'a Value<'i>> {
    table.get_ref().get(key)
}

fn entries<'a, 'i>(table: Option<&'a Value<'i>>) -> impl Iterator<Item = (&'a str, &'a Value<'i>)> {
    let entries = table
        .and_then(|table| table.get_ref().as_table())
        .into_iter()
        .flatten();
    entries.map(|(key, value)| (key.get_ref().as_ref(), value))
}

/// Makes `path` absolute, so that it means the same in every module, whatever names the generated
/// code declares.
pub fn path_tokens(path: &str) -> Result<TokenStream, Error> {
    let segments = path.strip_prefix("::").unwrap_or(path).split("::");
    match segments.map(path_segment).collect::<Option<Vec<_>>>() {
        Some(segments) if segments[0] == "crate" => Ok(quote!(#(#segments)::*)),
        Some(segments) => Ok(quote!(#(::#segments)*)),
        None => Err(Error::plain(
            format!("`{path}` is not a path to the is31fl crate"),
            "start from a crate's name or from `crate`, as in \"leds\" or \"crate::hal::is31fl\"",
        )),
    }
}

/// Parses one identifier, other than `self` and `super`, which would make a path relative.
fn path_segment(text: &str) -> Option<Ident> {
    let tokens: Vec<_> = text.parse::<TokenStream>().ok()?.into_iter().collect();
    match &tokens[..] {
        [TokenTree::Ident(name)] if name != "self" && name != "super" => Some(name.clone()),
        _ => None,
    }
}
