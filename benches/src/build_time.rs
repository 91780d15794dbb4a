//! What ereal adds to a user's build, measured on a scratch crate under target/.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use crate::Result;
use crate::floats::formulas::{self, Formula};
use crate::measure::{self, Seconds};

const ONE_LINE: &str = "fn main() { println!(\"{:.50}\", ereal::real!(sqrt(2))); }";

/// A crate that depends on ereal alone, with Cargo's default profiles.
struct User(PathBuf);

impl User {
    fn create() -> Result<Self> {
        let benches = PathBuf::from(env!("CARGO_MANIFEST_DIR"));
        let home = benches.join("target/user");
        fs::create_dir_all(home.join("src"))?;
        let package = "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n";
        let dependency = "[dependencies]\nereal.path = '../../../ereal'\n";
        fs::write(home.join("Cargo.toml"), [package, dependency].concat())?;
        fs::copy(benches.join("../Cargo.lock"), home.join("Cargo.lock"))?;
        fs::write(home.join("src/main.rs"), ONE_LINE)?;
        Ok(User(home))
    }

    fn cargo(&self, arguments: &str) -> Result<String> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.arg("--quiet").args(arguments.split(' ')).current_dir(&self.0);
        let output = cargo.env("CARGO_TARGET_DIR", "target").stderr(Stdio::inherit()).output()?;
        if !output.status.success() {
            return Err(format!("cargo {arguments} failed").into());
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    fn time(&self, arguments: &str) -> Result<Seconds> {
        let (time, outcome) = measure::once(|| self.cargo(arguments));
        outcome.and(Ok(time))
    }

    /// The least time for a release build of this program, with its dependencies already built.
    fn rebuild(&self, program: &str) -> Result<Seconds> {
        (0..3).try_fold(Seconds(f64::INFINITY), |best, _| {
            fs::write(self.0.join("src/main.rs"), program)?;
            Ok(Seconds(best.0.min(self.time("build --release")?.0)))
        })
    }
}

/// A program with a function for each formula, of which the first `with_macro` call `real!`.
fn program(with_macro: usize) -> String {
    let statement = |(index, Formula { inputs, text, .. }): (usize, &Formula)| {
        let parameters: String = inputs.iter().map(|input| format!("{input}: f64, ")).collect();
        let result = match index < with_macro {
            true => format!("ereal::real!({text}).to_f64().ok()"),
            false => format!("Some({text})"),
        };
        let pointer = format!("fn({parameters}) -> Option<f64>");
        format!("std::hint::black_box::<{pointer}>(|{parameters}| {result});\n")
    };
    format!(
        "fn main() {{\n{}}}",
        formulas::ALL.iter().enumerate().map(statement).collect::<String>()
    )
}

pub fn run() -> Result {
    let user = User::create()?;
    let tree = user.cargo("tree --edges normal,build --prefix none")?;
    let crates: BTreeSet<&str> =
        tree.lines().skip(1).filter_map(|line| line.split(' ').next()).collect();
    println!("{} crates: {}", crates.len(), Vec::from_iter(crates).join(", "));

    user.cargo("clean")?;
    println!("clean debug build of a one-line user      {:>10}", user.time("build")?);
    println!("clean release build of a one-line user    {:>10}", user.time("build --release")?);

    // Both programs call the macro, so both pay for loading it and for linking ereal.
    let calls = formulas::ALL.len();
    let (one, all) = (user.rebuild(&program(1))?, user.rebuild(&program(calls))?);
    let each = Seconds((all.0 - one.0) / (calls - 1) as f64);
    println!("release rebuild with  1 macro call        {one:>10}");
    println!("release rebuild with {calls:2} macro calls       {all:>10}");
    println!("each further call                         {each:>10}");
    Ok(())
}
