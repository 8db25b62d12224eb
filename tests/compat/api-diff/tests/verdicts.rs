//! Proof that the check can fail, and that it lets compatible changes pass.
//!
//! Each change is a module of one crate, which is seen through a second, as the runtime is.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Breaking changes: the old code, the new code, and how a complaint must begin.
#[rustfmt::skip]
const BREAKING: &[(&str, &str, &str)] = &[
    ("pub fn f() {}", "", "gone"),
    ("pub fn f() {}", "#[doc(hidden)] pub fn f() {}", "gone"),
    ("pub fn f(_: u8) {}", "pub fn f(_: u16) {}", "changed"),
    ("pub fn f() -> Option<u8> { None }", "pub fn f() -> Option<i8> { None }", "changed"),
    ("pub fn f(_: &u8) {}", "pub fn f(_: &'static u8) {}", "changed"),
    ("pub fn f<A, B>(_: A, _: B) {}", "pub fn f<A, B>(_: B, _: A) {}", "changed"),
    ("pub const fn f() {}", "pub fn f() {}", "changed"),
    ("pub fn f() {}", "pub async fn f() {}", "changed"),
    ("pub async fn f() -> u8 { 0 }", "pub fn f() -> impl Future<Output = i8> { async { 0 } }", "changed"),
    ("pub fn f() -> impl Copy + Send {}", "pub fn f() -> impl Copy {}", "changed"),
    ("pub fn f<T>(_: T) {}", "pub fn f<T: Send>(_: T) {}", "needs more"),
    ("pub fn f<T: ?Sized>(_: &T) {}", "pub fn f<T>(_: &T) {}", "needs more"),
    ("pub const C: u8 = 0;", "pub const C: u16 = 0;", "changed"),
    ("pub type A = [u8; 2];", "pub type A = [u8; 3];", "changed"),
    ("pub struct S; impl S { pub fn f(&self) {} }", "pub struct S; impl S { pub fn f(&mut self) {} }", "changed"),
    ("pub struct S<T>(T); impl<T> S<T> { pub fn f() {} }", "pub struct S<T>(T); impl<T: Copy> S<T> { pub fn f() {} }", "needs more"),
    ("#[derive(Clone)] pub struct S;", "pub struct S;", "gone"),
    ("pub struct S(u8);", "pub struct S(*const u8);", "gone"),
    ("pub struct S(u8);", "pub struct S(std::cell::Cell<u8>); impl std::panic::RefUnwindSafe for S {}", "gone"),
    ("pub struct S(u8);", "pub struct S(std::marker::PhantomPinned);", "gone"),
    ("pub struct S<T>(fn(T));", "pub struct S<T>(T);", "needs more"),
    ("pub struct S { pub a: u8 }", "pub struct S { pub a: i8 }", "changed"),
    ("pub struct S { pub a: u8 }", "pub struct S { pub a: u8, b: u8 }", "changed"),
    ("pub struct S { pub a: u8 }", "pub struct S { pub a: u8, pub b: u8 }", "needs more"),
    ("pub enum E { A }", "pub enum E { A, B }", "needs more"),
    ("pub enum E { A }", "#[non_exhaustive] pub enum E { A }", "changed"),
    ("pub enum E { A, B }", "pub enum E { B, A }", "changed"),
    ("pub enum E { A(u8) }", "pub enum E { A(i8) }", "changed"),
    ("pub trait T {}", "pub trait T { fn f(&self); }", "needs more"),
    ("pub trait T {}", "pub trait T { #[doc(hidden)] fn f(&self); }", "changed"),
    ("pub trait T {}", "pub trait T { fn f() {} }", "changed"),
    ("pub trait T { fn f(&self) {} }", "pub trait T { fn f(&self); }", "needs more"),
    ("pub trait T { async fn f(); }", "pub trait T { fn f() -> impl Future<Output = ()> + Send; }", "needs more"),
    ("pub trait T { type A; } impl T for u8 { type A = u8; }", "pub trait T { type A; } impl T for u8 { type A = i8; }", "changed"),
    (
        "#[doc(hidden)] pub trait H {} pub trait T {} impl<X: H> T for X {} pub struct S; impl H for S {}",
        "#[doc(hidden)] pub trait H {} pub trait T {} impl<X: H> T for X {} pub struct S;",
        "gone",
    ),
];

/// Compatible changes: the old code and the new code.
#[rustfmt::skip]
const COMPATIBLE: &[(&str, &str)] = &[
    ("pub struct S;", "#[derive(Clone)] pub struct S; impl S { pub fn f() {} } pub fn g() {}"),
    ("pub fn f() {}", "pub const fn f() {}"),
    ("pub async fn f() -> u8 { 0 }", "pub fn f() -> impl Future<Output = u8> + Send { async { 0 } }"),
    ("pub trait T { async fn f(); }", "pub trait T { fn f() -> impl Future<Output = ()>; }"),
    ("pub trait T { fn f(&self); }", "pub trait T { fn f(&self); fn g(&self) {} }"),
    ("#[non_exhaustive] pub enum E { A }", "#[non_exhaustive] pub enum E { A, B }"),
    ("pub fn f<A: Copy + Send>(a: A) {}", "pub fn f<B>(b: B) where B: Copy {}"),
    ("pub struct S; impl S { pub fn f() -> Self { S } }", "pub struct S; impl S { pub fn f() -> S { S } }"),
    ("#[doc(hidden)] pub fn __a() {}", "#[doc(hidden)] pub fn __b() {}"),
    ("mod a { pub struct S; } pub use a::S; pub fn f(_: S) {}", "mod b { pub struct R; } pub use b::R as S; pub fn f(_: S) {}"),
    ("pub struct Long; pub fn f(_: Long) {}", "pub struct Long; pub use Long as S; pub fn f(_: S) {}"),
    (
        "#[doc(hidden)] pub mod a { pub trait H {} } pub fn f<T: a::H>() {}",
        "#[doc(hidden)] pub mod b { pub trait G {} } pub fn f<T: b::G>() {}",
    ),
    (
        "#[doc(hidden)] pub trait H {} pub trait T {} impl<X: H> T for X {} pub struct S; impl H for S {}",
        "pub trait T {} pub struct S; impl T for S {}",
    ),
];

/// Writes the modules as an inner crate and an outer one that re-exports it. Returns the folder
/// with the JSON of both.
fn document<'a>(name: &str, modules: impl Iterator<Item = &'a str>) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::create_dir_all(&folder).unwrap();
    let modules = modules.enumerate();
    let inner: String = modules
        .map(|(number, code)| format!("pub mod m{number} {{ {code} }}\n"))
        .collect();
    fs::write(folder.join("inner.rs"), inner).unwrap();
    fs::write(folder.join("outer.rs"), "pub use inner::*;").unwrap();

    let rustdoc = concat!(env!("CARGO_MANIFEST_DIR"), "/../rustdoc-json");
    for (program, arguments) in [
        ("rustc", "inner.rs --emit metadata --cap-lints allow"),
        (rustdoc, "inner.rs -o json"),
        (rustdoc, "outer.rs -o json --extern inner=libinner.rmeta"),
    ] {
        let mut command = Command::new(program);
        command.args(["--edition", "2024", "--crate-type", "lib"]);
        command.args(arguments.split(' ')).current_dir(&folder);
        assert!(command.status().unwrap().success(), "{command:?}");
    }
    folder.join("json")
}

/// Runs api-diff, and returns whether it passes and what it prints.
fn compare(old: &Path, new: &Path) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_api-diff"));
    command.args([old, new]).arg("outer").env("SHOW_ALL", "1");
    let output = command.output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    (
        output.status.success(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

#[test]
fn each_breaking_change_draws_its_complaint() {
    let old = document("breaking-old", BREAKING.iter().map(|case| case.0));
    let new = document("breaking-new", BREAKING.iter().map(|case| case.1));
    let (passed, complaints) = compare(&old, &new);
    assert!(!passed);
    for (number, (old, new, kind)) in BREAKING.iter().enumerate() {
        let module = format!("outer::m{number}::");
        let mut lines = complaints.lines();
        assert!(
            lines.any(|line| line.starts_with(kind) && line.contains(&module)),
            "no `{kind}` for {module} from `{old}` to `{new}` in:\n{complaints}"
        );
    }
}

#[test]
fn compatible_changes_pass() {
    let old = document("compatible-old", COMPATIBLE.iter().map(|case| case.0));
    let new = document("compatible-new", COMPATIBLE.iter().map(|case| case.1));
    let (passed, complaints) = compare(&old, &new);
    assert!(passed, "{complaints}");
}
