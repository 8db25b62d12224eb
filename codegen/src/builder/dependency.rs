//! The name by which the crate that is being built knows `is31fl`.

use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::Error;

const PACKAGE: &str = "is31fl";

type Value<'i> = Spanned<DeValue<'i>>;

/// Looks in the Cargo.toml in `folder`, and in its workspace's. Each one read goes to `watch`.
pub fn name(folder: &Path, watch: &mut dyn FnMut(&Path)) -> String {
    let text = read(folder, watch).unwrap_or_default();
    let manifest = parse(&text);
    let targets = entries(get(&manifest, "target")).map(|(_, target)| target);
    let owners: Vec<_> = [&manifest].into_iter().chain(targets).collect();
    let mut dependencies = ["dependencies", "dev-dependencies"]
        .into_iter()
        .flat_map(|list| {
            owners
                .iter()
                .flat_map(move |owner| entries(get(owner, list)))
        });

    let mut inherited = None;
    let found = dependencies.find(|&(name, dependency)| match get(dependency, "workspace") {
        Some(_) => {
            let names =
                inherited.get_or_insert_with(|| names_in_workspace(folder, &manifest, watch));
            names.iter().any(|it| it == name)
        }
        None => is_ours(name, dependency),
    });
    found.map_or(PACKAGE, |(name, _)| name).replace('-', "_")
}

fn names_in_workspace(
    folder: &Path,
    member: &Value<'_>,
    watch: &mut dyn FnMut(&Path),
) -> Vec<String> {
    let root = get(member, "package").and_then(|it| get(it, "workspace")?.get_ref().as_str());
    let names = folder
        .join(root.unwrap_or_default())
        .ancestors()
        .find_map(|folder| {
            let text = read(folder, watch)?;
            let manifest = parse(&text);
            let dependencies = entries(get(get(&manifest, "workspace")?, "dependencies"));
            let ours = dependencies.filter(|(name, dependency)| is_ours(name, dependency));
            Some(ours.map(|(name, _)| name.to_owned()).collect())
        });
    names.unwrap_or_default()
}

fn is_ours(name: &str, dependency: &Value<'_>) -> bool {
    let package = get(dependency, "package").and_then(|it| it.get_ref().as_str());
    package.unwrap_or(name) == PACKAGE
}

fn read(folder: &Path, watch: &mut dyn FnMut(&Path)) -> Option<String> {
    let path = folder.join("Cargo.toml");
    fs::read_to_string(&path).ok().inspect(|_| watch(&path))
}

/// Cargo has read it before, so it has no errors.
fn parse(text: &str) -> Value<'_> {
    let (table, _) = DeTable::parse_recoverable(text);
    Spanned::new(table.span(), DeValue::Table(table.into_inner()))
}

fn get<'a, 'i>(table: &'a Value<'i>, key: &str) -> Option<&'a Value<'i>> {
    table.get_ref().get(key)
}

fn entries<'a, 'i>(table: Option<&'a Value<'i>>) -> impl Iterator<Item = (&'a str, &'a Value<'i>)> {
    let entries = table
        .and_then(|it| it.get_ref().as_table())
        .into_iter()
        .flatten();
    entries.map(|(key, value)| (key.get_ref().as_ref(), value))
}

/// A path that means the same in every module, whatever names the generated code declares.
pub fn path_tokens(path: &str) -> Result<TokenStream, Error> {
    let words = path
        .strip_prefix("::")
        .unwrap_or(path)
        .split("::")
        .map(|word| {
            match &word
                .parse::<TokenStream>()
                .ok()?
                .into_iter()
                .collect::<Vec<_>>()[..]
            {
                [TokenTree::Ident(word)] if word != "self" && word != "super" => Some(word.clone()),
                _ => None,
            }
        });
    match words.collect::<Option<Vec<_>>>() {
        Some(words) if words[0] == "crate" => Ok(quote!(#(#words)::*)),
        Some(words) => Ok(quote!(#(::#words)*)),
        None => Err(Error::plain(
            format!("`{path}` is not a path to the is31fl crate"),
            "start from a crate's name or from `crate`, as in \"leds\" or \"crate::hal::is31fl\"",
        )),
    }
}
