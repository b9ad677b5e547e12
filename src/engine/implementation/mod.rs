//! An implementation, with everything worked out that it takes to judge it fairly.
//!
//! Judging has three steps. `attempt` runs the compiler and yields an `observation`, `verdict`
//! holds the rules of credit, and `evidence` puts a fault into words. `judge` joins them.

mod attempt;
mod conduct;
mod detect;
mod dialect;
mod evidence;
mod grader;
mod judge;
mod machine;
mod measure;
mod mirror;
mod observation;
mod pace;
mod reading;
mod target;
mod tracing;
mod variant;
mod verdict;
mod windows_script;

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use oat_reference::Edition;

pub use self::attempt::is_past_deadline;
pub(crate) use self::conduct::{Conduct, Run};
pub(crate) use self::detect::NeverStarts;
pub use self::grader::Grader;
pub use self::judge::{Judgement, Twins};
use self::pace::{Pace, TimeRecord};
pub(crate) use self::pace::{having_the_machine, is_cut_short, sharing_the_machine};
pub use self::target::{AS_REFERENCE, Target};
use self::variant::BaselineRecord;
pub(crate) use self::variant::FAILS_AT_BASELINE;
use crate::base::text;
use crate::model::case::Expect;
use crate::model::course::{LastStage, Variant};
use crate::model::profile::Profile;
use crate::system::process::{Access, Paths};
use crate::system::toolchain::{self, Code, Tool};

#[derive(Clone)]
pub struct Implementation<'g> {
    pub grader: &'g Grader,
    program: Arc<Program>,
    /// Whether it is one of a class's, rather than a compiler that somebody named to grade.
    is_submission: bool,
    pub profile: Profile,
    /// Whether the files of the compiler's folder are mirrored into each working directory.
    own_folder: bool,
    pub edition: Option<&'static Edition>,
    /// If not, type errors are not graded.
    pub checks_types: bool,
    /// If so, and programs are not run, it gets no credit for accepting one.
    accepts_anything: bool,
    /// Whether some probe's program ran as it should.
    runs_something: bool,
    /// For the probes that run, and for the others, whether every one timed out.
    hangs: [bool; 2],
    /// What it did with valid and invalid probes, if that was looked at closely.
    contrast: Option<Arc<reading::Contrast>>,
    /// Why an invalid program that it seems not to reject cannot be judged.
    unread_rejections: Option<String>,
    pace: Pace,
    /// Under a variant, a failure counts only if the baseline does not share it.
    variant: Option<Arc<Variant>>,
    /// The words that are added to the profile's command.
    flags: Vec<String>,
    /// What was chosen and why, a sentence each.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

/// What stays the same whichever profile is tried.
struct Program {
    target: Target,
    path: PathBuf,
    folder: PathBuf,
    command: Vec<OsString>,
    access: Access,
    times: TimeRecord,
    baseline: BaselineRecord,
}

impl<'g> Implementation<'g> {
    /// Takes the course's settings and detects the rest, by running the target on tiny programs.
    pub fn prepare(grader: &'g Grader, target: &Target) -> Result<Self> {
        Ok(Self {
            is_submission: false,
            ..Self::prepare_in(grader, target, &target.folder()?)?
        })
    }

    /// Like [`Self::prepare`], for a target that may lie deep in the `folder` of its project.
    pub fn prepare_in(grader: &'g Grader, target: &Target, folder: &Path) -> Result<Self> {
        let chosen = grader.course.optimiser.chosen.as_ref();
        let mut prepared = Self::at_baseline(grader, target, folder)?.under(chosen)?;
        prepared.notes.extend(chosen.map(Variant::note));
        Ok(prepared)
    }

    fn at_baseline(grader: &'g Grader, target: &Target, folder: &Path) -> Result<Self> {
        let mut assumed = Self::assumed(grader, target, folder.to_owned())?;
        if let Target::Reference { .. } = target {
            assumed.require_tools()?;
            return Ok(assumed);
        }
        match detect::detect(assumed.clone()) {
            Err(error) if is_past_deadline(&error) => {
                let note = "The deadline passed before the implementation had been tried.";
                assumed.notes.push(note.into());
                Ok(assumed)
            }
            detected => detected,
        }
    }

    /// The implementation as it would be if it were like the reference.
    fn assumed(grader: &'g Grader, target: &Target, folder: PathBuf) -> Result<Self> {
        let course = &grader.course;
        let profile = match (target, &course.profile, course.language.runtime()) {
            (Target::File(_), Some(profile), _) => profile.clone(),
            (Target::File(_), None, _) => Profile::built_in("plain")?,
            (Target::Reference { .. }, _, Some(_)) => Profile::built_in("plain-assembly")?,
            (Target::Reference { .. }, _, None) => Profile::built_in("plain-interpreter")?,
        };
        let path = target.path()?;
        // The sandbox itself grants the directory that the program is in.
        let is_file = matches!(target, Target::File(_));
        let access = grader.sandbox.access(&Paths {
            program: Some(path.clone()),
            readable: Vec::from_iter(
                (path.parent() != Some(&folder) && is_file).then(|| folder.clone()),
            ),
            ..Paths::default()
        });
        let program = Program {
            target: target.clone(),
            command: target.command(course)?,
            path,
            folder,
            access,
            times: TimeRecord::default(),
            baseline: BaselineRecord::default(),
        };
        Ok(Self {
            grader,
            program: Arc::new(program),
            is_submission: true,
            own_folder: profile.own_folder == Some(true),
            profile,
            edition: course.edition.or(course.language.editions().first()),
            checks_types: course.type_checker != Some(false) && course.stage != LastStage::Parse,
            accepts_anything: false,
            runs_something: true,
            hangs: [false; 2],
            contrast: None,
            unread_rejections: None,
            pace: Pace::Full,
            variant: None,
            flags: Vec::new(),
            notes: Vec::new(),
            warnings: Vec::new(),
        })
    }

    pub fn target(&self) -> &Target {
        &self.program.target
    }

    /// The shell command that grades it with the same settings, and with one `more` flag.
    pub fn command_line(&self, more: [&str; 2]) -> String {
        let target = self.target().flag();
        let words = (["oat-grade"].into_iter())
            .chain(target.iter().flat_map(|target| ["--impl", target]))
            .chain(self.grader.course.flags.iter().map(String::as_str))
            .chain(more);
        text::shell_line(words)
    }

    /// Whether `run` cases are run, rather than only checked for acceptance.
    pub fn runs_programs(&self) -> bool {
        let course = &self.grader.course;
        course.stage == LastStage::Run && self.profile.runs_programs(course.language)
    }

    /// Whether every probe timed out that runs, or does not run, as cases of this kind do.
    pub fn seems_to_hang_on(&self, expect: Expect) -> bool {
        self.hangs[usize::from(expect.runs())]
    }

    /// The version of each tool that builds this compiler's output, by the tool's name.
    pub(crate) fn tool_versions(&self) -> Result<BTreeMap<String, String>> {
        let code = self.profile.output.as_ref().and_then(|it| it.kind.code());
        let (Some(toolchain), Some(code), true) =
            (&self.grader.toolchain, code, self.runs_programs())
        else {
            return Ok(BTreeMap::new());
        };
        let version = |tool: Tool| Ok((tool.name().into(), toolchain.version(tool)?));
        [Tool::translating(code), Tool::Linker]
            .into_iter()
            .map(version)
            .collect()
    }

    /// A compiler that links by itself needs the same tools as we do for its assembly.
    fn require_tools(&self) -> Result<(), toolchain::Error> {
        let output = self.profile.output.as_ref();
        if let (Some(toolchain), Some(output)) = (&self.grader.toolchain, output)
            && self.runs_programs()
            && self.profile.commands.run.is_none()
        {
            toolchain.require(output.kind.code().unwrap_or(Code::Assembly))?;
        }
        Ok(())
    }
}
