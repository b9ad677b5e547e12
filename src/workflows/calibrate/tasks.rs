//! Puts the handout's files back into the solution, to see what each task starts from.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, ensure};

use super::{Bench, stubs, whole_plan};
use crate::engine::grading::Draft;
use crate::engine::implementation::Grader;
use crate::model::course::{Course, Handout};
use crate::model::result::{BuildFailure, Grade, Task};
use crate::workflows::class::{self, Built, Solution};

/// A solution and a handout that are both projects.
pub(crate) struct PutBack<'a> {
    pub(super) bench: &'a Bench<'a>,
    pub(super) solution: &'a Solution,
    handout: class::Handout,
}

impl<'a> PutBack<'a> {
    /// `None` if either is not a project's folder.
    pub fn new(bench: &'a Bench<'a>, handout: &Path) -> Result<Option<Self>> {
        let Some(solution) = bench.solution()?.filter(|_| handout.is_dir()) else {
            return Ok(None);
        };
        Ok(Some(Self {
            handout: bench.workshop.handout(handout)?,
            bench,
            solution,
        }))
    }

    /// The settings with the handout's stubs known, so that a variant which stops at one is not
    /// given every program.
    pub fn with_stubs(&self, course: &Course, files: &[String]) -> Result<Course> {
        let mut known = Handout::default();
        known.stubs = self.stubs(files, None)?;
        Ok(Course {
            handout: vec![known],
            ..course.clone()
        })
    }

    /// What the course file is to say about the handout, and remarks for staff. `solution` and
    /// `whole` are the results of the solution and of the untouched handout.
    pub fn measure(
        &self,
        as_detected: &Course,
        solution: &Grade,
        whole: Option<&Grade>,
    ) -> Result<(Vec<Handout>, Vec<String>)> {
        let mut course = self.with_stubs(as_detected, &as_detected.tasks().concat())?;
        // Staff may later grade a case that they leave out today.
        course.leave_out.clear();
        course.contested = course.language.points().into();
        let plan = whole_plan(&course)?;
        let grader = self.bench.grader.with_course(course);
        let (mut handouts, mut remarks) = (Vec::new(), Vec::new());
        for files in as_detected.tasks() {
            let put_back = match self.build(files, &grader)? {
                Some(built) => {
                    let (workshop, failure) = (&self.bench.workshop, BuildFailure::default());
                    let mut draft = Draft::unbuilt(&plan, &grader.course, failure);
                    draft.add_tests(|command| workshop.run_tests(None, command, &grader))?;
                    workshop.retry(&mut draft, files, &built, &grader)?;
                    Some(draft.finish(&grader.course)?.0)
                }
                None => {
                    remarks.push(format!(
                        "The solution does not build with the handout's {}, so that task starts \
                         from what the whole handout earns. If its other files lean on those, add \
                         them to `files`.",
                        files.join(" and ")
                    ));
                    None
                }
            };
            let with_handouts = Vec::from_iter(put_back.iter().chain(whole));
            let mut of_task = plan.tasks.handouts(files, solution, &with_handouts);
            if let Some(first) = of_task.first_mut() {
                first.stubs = self.stubs(files, whole)?;
            }
            handouts.extend(of_task);
        }
        Ok((handouts, remarks))
    }

    pub(super) fn differences(&self) -> Vec<String> {
        self.bench
            .workshop
            .differences(self.solution, &self.handout)
    }

    /// The solution with the handout's `files`, or `None` if that does not build.
    pub(super) fn build(&self, files: &[String], grader: &Grader) -> Result<Option<Built>> {
        let workshop = &self.bench.workshop;
        let doing = format!(
            "Trying the solution with the handout's {}",
            files.join(" and ")
        );
        self.bench.progress.step(&doing, 0);
        let replacement = workshop.put_back(files, &self.handout, self.solution)?;
        workshop.mix(&replacement, self.solution, grader)
    }

    fn stubs(&self, files: &[String], seen: Option<&Grade>) -> Result<Vec<String>> {
        let replacement = self
            .bench
            .workshop
            .put_back(files, &self.handout, self.solution)?;
        let texts = replacement.texts(self.solution);
        let stubs = BTreeSet::from_iter(texts.iter().flat_map(|it| stubs::find(it, seen)));
        Ok(stubs.into_iter().collect())
    }
}

/// The groups of the solution's result under the calibrated `course`, as lines for staff.
pub(crate) fn table(solution: &Grade, course: &Course) -> Result<Vec<String>> {
    let mut rows = vec![["Group", "Files", "Handout has", "Points"].map(String::from)];
    let mut remarks = Vec::new();
    for task in solution.tasks.iter().filter(|task| task.calibrated) {
        let files = task.files.join(", ");
        ensure!(
            task.groups.iter().any(|share| share.zero < share.full),
            "with the handout's {files}, the solution still earns all that the rubric pays for \
             that, so nothing was written. Check the groups with those `files`, and --handout"
        );
        for share in &task.groups {
            let group = solution.groups.iter().find(|it| it.name == share.group);
            let points = group.map_or(0.0, |group| group.max_score).to_string();
            rows.push([
                share.group.clone(),
                files.clone(),
                format!("{}%", share.zero),
                points,
            ]);
        }
        if could_do_nothing(task, course) {
            remarks.push(format!(
                "No [[quality]] has the files {files}, so a pass that changes nothing would earn \
                 their points. examples/optimiser.toml shows how to prevent that."
            ));
        }
    }
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let [first, second] = [0, 1].map(|column| width(column).unwrap_or_default());
    let lines = rows.iter().map(|[group, files, zero, points]| {
        format!("{group:first$}  {files:second$}  {zero:>11}  {points:>6}")
    });
    Ok(lines.filter(|_| rows.len() > 1).chain(remarks).collect())
}

fn could_do_nothing(task: &Task, course: &Course) -> bool {
    let mut groups = course.case_groups().filter(|group| task.has(&group.name));
    let mut quality = course.optimiser.quality.iter();
    groups.any(|group| group.variant.is_some()) && !quality.any(|group| task.has(&group.name))
}
