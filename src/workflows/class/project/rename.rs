//! Gives uploaded files back the names that browsers and platforms changed.

use std::path::Path;

use anyhow::{Result, ensure};

use super::kinds::{BUILD_FILES, COMPILER_NAMES, has_compiler_name, is_document};
use super::{Project, Recipe, two_versions};
use crate::workflows::class::files::Files;
use crate::workflows::class::spelling::{composed, letters, without_copy_mark};

/// The name, and then what it may have been before each mark was added: `main (1).ml.txt`,
/// `main (1).ml`, `main.ml`.
pub fn unmarked_names(name: &str) -> Vec<String> {
    let unmarked = |name: &String| {
        let (stem, extension) = name.split_at(name.rfind('.').unwrap_or(name.len()));
        let before_extension = || Some(format!("{}{extension}", without_copy_mark(stem)?));
        let is_code = stem.contains('.') || letters(stem).starts_with("makefile");
        let is_added = extension.eq_ignore_ascii_case(".txt") && is_code;
        (without_copy_mark(name).map(Into::into))
            .or_else(before_extension)
            .or(is_added.then(|| stem.into()))
    };
    std::iter::successors(Some(composed(name)), unmarked).collect()
}

/// Whether a file's name looks like a slip for the `stub`'s, or like a version of it.
pub(super) fn resembles(path: &Path, stub: &Path) -> bool {
    let stem = |path: &Path| letters(&path.file_stem().unwrap_or_default().to_string_lossy());
    let (own, stubs) = (stem(path), stem(stub));
    let is_close = own.contains(&stubs) || strsim::osa_distance(&own, &stubs) <= stubs.len() / 5;
    own == stubs || (stubs.len() > 3 && is_close && path.extension() == stub.extension())
}

impl Recipe {
    /// Renames the files that were uploaded one by one. A name that something refers to stays.
    pub(super) fn rename(
        &self,
        files: &mut Files,
        is_from_canvas: bool,
        project: &mut Project,
    ) -> Result<()> {
        let uploaded = files.clone();
        let at_top = uploaded
            .contents()
            .filter(|(path, _)| path.iter().count() == 1);
        let at_top = at_top.filter(|(path, content)| !content.is_archive(path));
        let at_top: Vec<_> = at_top
            .filter_map(|(path, it)| Some((path.to_str()?, it)))
            .collect();
        let staff_paths = self.staff_paths();
        let is_known = |name: &str| {
            let usual = BUILD_FILES.map(|(name, _)| name);
            (usual.contains(&name) || COMPILER_NAMES.contains(&name))
                || self.build.executable.as_deref() == Some(name.as_ref())
                || staff_paths.iter().any(|path| path.ends_with(name))
                || self.is_named_by(&[&uploaded, &self.skeleton, &self.overlay], name)
        };
        let family = |name: &str| unmarked_names(name).pop();
        for &(name, content) in &at_top {
            let earlier = &unmarked_names(name)[1..];
            if earlier.is_empty() || is_known(name) {
                continue;
            }
            let relatives = at_top
                .iter()
                .filter(|(other, _)| family(other) == family(name));
            let is_alone = relatives.count() == 1;
            let is_repeat = is_from_canvas && earlier[0] != Path::new(name).with_extension("");
            let known = earlier.iter().find(|it| is_known(it));
            let Some(original) = known.or(earlier.first().filter(|_| is_repeat && is_alone)) else {
                continue;
            };
            let (path, original_path) = (Path::new(name), Path::new(original));
            let rivals = at_top
                .iter()
                .filter(|(it, _)| unmarked_names(it).contains(original));
            let rivals = rivals.filter(|(_, other)| !other.says_the_same_as(content));
            match rivals
                .filter(|(other, _)| *other != name)
                .min_by_key(|(other, _)| other.len())
            {
                Some(_) if is_document(original_path) => {}
                // Parts such as `part-1.sh` and `part-2.sh` may be what `part.sh` is made of.
                Some((other, _)) if *other != original => {
                    let doubt = format!("{name} and {other} may both be versions of {original}.");
                    project.doubts.push(doubt);
                }
                Some((other, _)) => {
                    let is_upload = is_from_canvas || has_compiler_name(original_path);
                    ensure!(!is_upload, two_versions(other.as_ref(), path));
                    let doubt = format!("{name} may be another version of {other}.");
                    project.doubts.push(doubt);
                }
                None => {
                    if let Some(node) = files.0.remove(path) {
                        files.0.insert(original.into(), node);
                    }
                    project.renamed.push((name.into(), original.clone()));
                }
            }
        }
        Ok(())
    }
}
