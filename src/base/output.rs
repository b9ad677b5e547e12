//! Writes to the terminal and to files.

use std::fs::{self, File, Metadata, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt, fchown};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr};

use super::text;

/// As many in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// The attribute that holds a file's access control list, and the most that one can take.
const ACL: &str = "system.posix_acl_access";
const MAX_ACL_BYTES: usize = 64 << 10;

/// Writes to stdout. Colours are dropped in a pipe or under `NO_COLOR`, and a reader that has
/// seen enough is no error.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    match stdout
        .write_all(text.as_bytes())
        .and_then(|()| stdout.flush())
    {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Writes a line to stderr, if anyone is listening.
pub fn note(line: &str) {
    _ = writeln!(anstream::stderr(), "{line}");
}

pub(crate) fn warn(warning: &str) {
    note(&format!("warning: {}", text::one_line(warning)));
}

/// Replaces a file in one step, so that no reader sees half of it. Creates its directory.
///
/// The file keeps its mode, its owner and the links to it. Where a new file could not, the old one
/// is written over.
pub fn write_file(path: &Path, contents: impl AsRef<[u8]>) -> Result<()> {
    replace(path, contents.as_ref()).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, contents: &[u8]) -> Result<()> {
    let old = path.metadata().ok();
    let kind = old.as_ref().map(Metadata::file_type);
    if kind.is_some_and(|it| it.is_char_device() || it.is_fifo()) {
        return Ok(fs::write(path, contents)?);
    }
    let path = &end_of_links(path)?;
    let parent = path.parent().filter(|dir| !dir.as_os_str().is_empty());
    let directory = parent.unwrap_or(Path::new("."));
    fs::create_dir_all(directory)?;
    let mode = old.as_ref().map_or(0o644, |_| 0o600);
    let new = tempfile::Builder::new()
        .permissions(Permissions::from_mode(mode))
        .tempfile_in(directory);
    if let Some(old) = old.filter(Metadata::is_file) {
        let is_alike = |new: &File| old.nlink() == 1 && copy_access(path, &old, new).is_ok();
        let is_replaceable = match &new {
            Ok(new) => is_alike(new.as_file()),
            Err(error) => error.kind() != ErrorKind::PermissionDenied,
        };
        if !is_replaceable {
            return Ok(fs::write(path, contents)?);
        }
    }
    let mut new = new?;
    new.write_all(contents)?;
    new.as_file().sync_data()?;
    new.persist(path).map_err(|it| it.error)?;
    Ok(())
}

/// A student's repository can hold a link in the place of a report, to a file such as `.bashrc`.
/// So a link must lead to a file of its own kind.
fn end_of_links(path: &Path) -> Result<PathBuf> {
    let mut end = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = end.read_link() else {
            ensure!(
                end.extension() == path.extension(),
                "it is a link to {}, which has another extension: remove the link",
                end.display()
            );
            return Ok(end);
        };
        end = end.with_file_name(target);
    }
    bail!("it is a link that leads to no end")
}

fn copy_access(path: &Path, old: &Metadata, new: &File) -> io::Result<()> {
    let own = new.metadata()?;
    if (own.uid(), own.gid()) != (old.uid(), old.gid()) {
        fchown(new, Some(old.uid()), Some(old.gid()))?;
    }
    let mut list = vec![0; MAX_ACL_BYTES];
    match getxattr(path, ACL, &mut list[..]) {
        Ok(length) => fsetxattr(new, ACL, &list[..length], XattrFlags::empty())?,
        // The new file may have been given its folder's.
        Err(_) => _ = fremovexattr(new, ACL),
    }
    new.set_permissions(old.permissions())
}

#[cfg(test)]
mod tests {
    use std::os::unix::fs::{chown, symlink};

    use super::*;

    #[test]
    fn a_rewritten_file_keeps_its_mode_its_owner_and_its_links() {
        let folder = tempfile::tempdir().unwrap();
        let [file, soft, hard] = ["a.csv", "b.csv", "c.csv"].map(|it| folder.path().join(it));
        symlink("a.csv", &soft).unwrap();
        write_file(&soft, "first").unwrap();
        fs::set_permissions(&file, Permissions::from_mode(0o660)).unwrap();
        // Only root can give a file away.
        _ = chown(&file, Some(4321), Some(8765));
        let access = || {
            file.metadata()
                .map(|it| (it.mode(), it.uid(), it.gid()))
                .unwrap()
        };
        let before = access();

        write_file(&soft, "second").unwrap();
        assert_eq!(fs::read(&file).unwrap(), b"second");
        assert!(access() == before && soft.is_symlink());
        fs::hard_link(&file, &hard).unwrap();
        write_file(&file, "third").unwrap();
        assert_eq!(fs::read(&hard).unwrap(), b"third");
        assert_eq!(folder.path().read_dir().unwrap().count(), 3);
    }

    #[test]
    fn a_link_to_another_kind_of_file_is_not_followed() {
        let folder = tempfile::tempdir().unwrap();
        let [private, report] = [".profile", "report.txt"].map(|it| folder.path().join(it));
        fs::write(&private, "mine").unwrap();
        symlink(&private, &report).unwrap();
        assert!(write_file(&report, "theirs").is_err());
        assert_eq!(fs::read(&private).unwrap(), b"mine");
    }
}
