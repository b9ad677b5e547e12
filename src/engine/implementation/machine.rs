//! What the machine's own shortcomings mean for a grade: too little speed, or no containment.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use anyhow::{Result, bail};

use super::{Implementation, sharing_the_machine};
use crate::model::case::Case;
use crate::system::process::Command;
use crate::system::toolchain::{Built, Code};

const SLOW_PROBES: &str = "The tiny programs that are tried first come near the time limit, or \
    exceed it. If this machine is slow, give more time with --timeout SECONDS.";

impl Implementation<'_> {
    /// All that the reader of a grade should be warned of, about the compiler and the machine.
    pub(crate) fn every_warning(&self) -> Vec<String> {
        let sandbox = &self.grader.sandbox;
        let means = sandbox.means();
        let lacking = sandbox.missing_protections();
        let mut warnings = Vec::new();
        if !self.is_submission && means.landlock == 0 && !means.seccomp {
            let names = Vec::from_iter(lacking.iter().map(ToString::to_string));
            warnings.push(format!(
                "This machine has no {}, as is usual under emulation. That changes no score and is \
                 fine for your own code, but grade other people's elsewhere.",
                names.join(" or ")
            ));
        } else {
            let warning = |it| format!("Student code ran without a protection: {it}.");
            warnings.extend(lacking.iter().map(warning));
        }
        if self.hangs.contains(&true) || self.is_near_limit(self.slowest_probe()) {
            warnings.push(SLOW_PROBES.into());
        }
        warnings.extend(self.warnings.iter().cloned());
        warnings
    }

    /// A timeout says nothing about a compiler if the reference's code hardly does better.
    pub(super) fn require_time_for(&self, case: &Case) -> Result<()> {
        if case.header.expect.runs() && sharing_the_machine(|| self.reference_is_slow_on(case))? {
            let seconds = self.grader.course.limits.per_command().cpu.as_secs_f64();
            bail!(
                "this machine is too slow for the time limit of {seconds} s: a program ran out of \
                 time, and the reference compiler's code for it needs over a third of the limit \
                 too. Give more time with --timeout SECONDS, or `timeout` in the course file"
            );
        }
        Ok(())
    }

    fn reference_is_slow_on(&self, case: &Case) -> Result<bool> {
        let grader = self.grader;
        let source = self.adapted(&case.source());
        let assembly = grader.course.language.compile(&source, &self.options());
        let toolchain = grader.toolchain.as_ref();
        let toolchain = toolchain.filter(|it| it.require(Code::Assembly).is_ok());
        let (Ok(assembly), Some(toolchain), true) = (assembly, toolchain, self.runs_programs())
        else {
            return Ok(false);
        };
        let dir = grader.sandbox.work_dir()?;
        let built = toolchain.build(&dir, Code::Assembly, assembly.as_bytes(), grader.deadline)?;
        let Built::Executable(path) = built else {
            return Ok(false);
        };
        let command = Command::new(path, grader.course.limits.per_command())
            .args(case.header.args.iter().map(|arg| OsStr::from_bytes(arg)))
            .stdin(&case.header.stdin)
            .deadline(grader.deadline);
        Ok(self.is_near_limit(dir.run(&command)?.cpu))
    }
}
