//! Makes an executable with the system's assembler and linker.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub fn executable(assembly: &str, runtime: &str, output: &Path) -> Result<()> {
    let scratch = tempfile::tempdir().context("cannot create a temporary directory")?;
    let mut link = Command::new("ld");
    for (name, text) in [("program", assembly), ("runtime", runtime)] {
        let source = scratch.path().join(name).with_extension("s");
        let object = source.with_extension("o");
        fs::write(&source, text).with_context(|| format!("cannot write {}", source.display()))?;
        run(Command::new("as").arg(&source).arg("-o").arg(&object))?;
        link.arg(object);
    }
    run(link.arg("-o").arg(output))
}

fn run(tool: &mut Command) -> Result<()> {
    let name = tool.get_program().display().to_string();
    let ended = tool
        .output()
        .with_context(|| format!("cannot run `{name}`; install binutils, or use --interpret"))?;
    let complaint = String::from_utf8_lossy(&ended.stderr);
    ensure!(ended.status.success(), "`{name}` failed: {complaint}");
    Ok(())
}
