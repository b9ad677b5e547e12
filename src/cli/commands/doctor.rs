//! `oat-grade doctor`: the tools found and the protections in force on this machine.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};
use anyhow::Result;

use super::Status;
use crate::base::{output, text};
use crate::system::process::{Means, Protection, Sandbox, Settings};
use crate::system::toolchain::{self, Tool, Toolchain};

const HEADING: Style = Style::new().bold();

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 0 if assembly can be graded here, 1 if `as` or `ld` does not work, \
    2 if nothing can be run or --require-containment is not met."
)]
pub struct Args {
    #[command(flatten)]
    containment: Settings,
}

pub fn run(args: Args) -> Result<Status> {
    let lenient = Settings {
        require_containment: false,
        ..args.containment.clone()
    };
    let sandbox = Sandbox::new(&lenient, &[])?;
    let mut report = String::new();
    let can_grade = describe_tools(&mut report, &sandbox)?;
    describe_protections(&mut report, &sandbox)?;
    describe_machine(&mut report, &sandbox)?;
    output::print(&report)?;
    if args.containment.require_containment {
        sandbox.require_protections()?;
    }
    Ok(Status::passed_if(can_grade))
}

/// Tries each tool under containment. Returns whether the indispensable ones work.
fn describe_tools(report: &mut String, sandbox: &Sandbox) -> Result<bool> {
    writeln!(report, "{HEADING}Tools{HEADING:#}")?;
    let toolchain = Toolchain::new(sandbox, "");
    let mut can_grade = true;
    for tool in Tool::ALL {
        let proof = toolchain.prove(tool);
        can_grade &= proof.is_ok() || !matches!(tool, Tool::Assembler | Tool::Linker);
        let (state, detail) = match proof {
            Ok(path) => (State::Ok, path.display().to_string()),
            Err(toolchain::Error::MissingTool { tool }) => (
                State::Missing,
                format!("Needed to {}. {}.", tool.purpose(), tool.advice()),
            ),
            Err(error) => (State::Broken, format!("{:#}", anyhow::Error::from(error))),
        };
        row(report, state, tool.name(), &detail)?;
    }
    Ok(can_grade)
}

fn describe_protections(report: &mut String, sandbox: &Sandbox) -> Result<()> {
    writeln!(report, "\n{HEADING}Protections{HEADING:#}")?;
    let limits = "CPU time, wall time, memory, processes, file size, output";
    row(report, State::Ok, "limits", limits)?;
    let (state, detail) = match sandbox.finds_every_process() {
        true => (State::Ok, "no process outlives its case"),
        false => (State::Missing, "Needs a subreaper, or seccomp."),
    };
    row(report, state, "cleanup", detail)?;
    for protection in Protection::ALL {
        let (state, detail) = if sandbox.waives(protection) {
            (State::Off, "by --allow-network".to_owned())
        } else if sandbox.means().provide(protection) {
            (State::Ok, protection.promise().to_owned())
        } else {
            (State::Missing, format!("Needs {}.", protection.needs()))
        };
        row(report, state, &protection.to_string(), &detail)?;
    }
    Ok(())
}

fn describe_machine(report: &mut String, sandbox: &Sandbox) -> Result<()> {
    let means: Means = sandbox.means();
    let landlock = match means.landlock {
        0 => "not available".to_owned(),
        abi => format!("ABI {abi}"),
    };
    let user = match (means.user, means.root) {
        (Some(_), _) if sandbox.needs_public_files() => {
            "a new user for each job, but root if their files are closed to other users"
        }
        (Some(_), _) => "a new user for each job",
        (None, true) => "root, with fewer capabilities",
        (None, false) => "the user who grades",
    };
    let system = rustix::system::uname();
    let dir = sandbox.work_dir()?;
    let scratch = dir.path().parent().unwrap_or(dir.path());
    writeln!(report, "\n{HEADING}Machine{HEADING:#}")?;
    for (name, value) in [
        ("Linux", &*system.release().to_string_lossy()),
        ("Landlock", &landlock),
        ("submissions run as", user),
        ("work directories in", &scratch.to_string_lossy()),
    ] {
        writeln!(report, "  {name:<21}{}", text::one_line(value))?;
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum State {
    Ok,
    Off,
    Missing,
    Broken,
}

fn row(report: &mut String, state: State, name: &str, detail: &str) -> std::fmt::Result {
    let (word, colour) = match state {
        State::Ok => ("ok", AnsiColor::Green),
        State::Off => ("off", AnsiColor::Yellow),
        State::Missing => ("missing", AnsiColor::Yellow),
        State::Broken => ("broken", AnsiColor::Red),
    };
    let (style, detail) = (colour.on_default(), text::one_line(detail));
    writeln!(report, "  {name:<21}{style}{word:<9}{style:#}{detail}")
}
