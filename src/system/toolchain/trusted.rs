//! Builds the reference's own output, which needs no containment.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{Tool, locate};

/// Assembles `assembly` and `runtime`, and links them to make the executable `output`.
pub fn build_trusted(assembly: &str, runtime: &str, output: &Path) -> Result<()> {
    let (assembler, mut link) = (
        locate(Tool::Assembler)?,
        Command::new(locate(Tool::Linker)?),
    );
    let scratch = tempfile::tempdir().context("cannot create a temporary directory")?;
    for (name, text) in [("program", assembly), ("runtime", runtime)] {
        let source = scratch.path().join(name).with_extension("s");
        let object = source.with_extension("o");
        fs::write(&source, text).with_context(|| format!("cannot write {}", source.display()))?;
        run(Command::new(&assembler).arg(&source).arg("-o").arg(&object))?;
        link.arg(object);
    }
    run(link.arg("-o").arg(output))
}

fn run(tool: &mut Command) -> Result<()> {
    let name = tool.get_program().display().to_string();
    let ended = (tool.output()).with_context(|| format!("cannot run `{name}`"))?;
    let complaint = String::from_utf8_lossy(ended.stderr.trim_ascii_end());
    ensure!(ended.status.success(), "`{name}` failed: {complaint}");
    Ok(())
}
