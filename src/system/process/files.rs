//! Measuring and removing trees that a hostile program built: locked, linked or very deep.

use std::fs::{self, Permissions};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, PermissionsExt, lchown};
use std::path::Path;

use walkdir::WalkDir;

const OWNER_ONLY: u32 = 0o700;

/// What an entry counts for at least, so that millions of empty files pass the limit too.
const ENTRY_BYTES: u64 = 1024;

pub fn is_real_directory(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|found| found.is_dir())
}

/// Does `action`, and once more with `path` unlocked if permission was denied.
pub fn unlocking<T>(path: &Path, action: impl Fn() -> io::Result<T>) -> io::Result<T> {
    match action() {
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {
            unlock(path)?;
            action()
        }
        result => result,
    }
}

fn unlock(path: &Path) -> io::Result<()> {
    fs::set_permissions(path, Permissions::from_mode(OWNER_ONLY))
}

/// Whether the tree holds `limit` bytes or more. Unlocks each directory on the way.
pub fn reaches_size(root: &Path, limit: u64) -> bool {
    let mut total = 0_u64;
    let mut pending = vec![root.to_owned()];
    while let Some(directory) = pending.pop() {
        let entries = match open_up(&directory).and_then(|()| fs::read_dir(&directory)) {
            Ok(entries) => entries,
            // What lies deeper than a path can name could be of any size.
            Err(error) if error.kind() == ErrorKind::InvalidFilename => return true,
            Err(_) => continue,
        };
        for entry in entries.flatten() {
            let Ok(found) = entry.metadata() else {
                continue;
            };
            let bytes = if found.is_file() { found.len() } else { 0 };
            total = total.saturating_add(bytes.max(ENTRY_BYTES));
            if total >= limit {
                return true;
            }
            if found.is_dir() {
                pending.push(entry.path());
            }
        }
    }
    false
}

/// Gives the owner back any right to the directory that was taken away.
fn open_up(directory: &Path) -> io::Result<()> {
    let found = directory.symlink_metadata()?;
    if found.is_dir() && found.permissions().mode() & OWNER_ONLY != OWNER_ONLY {
        unlock(directory)?;
    }
    Ok(())
}

/// Lets the group of a work directory read and run what its user left there, and nobody else
/// change it. Returns that group, which has no member but that user.
pub fn share_with_group(root: &Path) -> io::Result<u32> {
    let owner = root.symlink_metadata()?;
    for entry in WalkDir::new(root).into_iter().flatten() {
        let found = entry.path().symlink_metadata()?;
        let is_run = found.is_dir() || found.mode() & 0o100 != 0;
        let kept = if entry.depth() == 0 { 0o750 } else { 0o755 };
        let mode = found.mode() & kept | if is_run { 0o550 } else { 0o440 };
        if !found.is_symlink() && found.uid() == owner.uid() && mode != found.mode() & 0o7777 {
            fs::set_permissions(entry.path(), Permissions::from_mode(mode))?;
        }
    }
    Ok(owner.gid())
}

/// Gives a tree to a user, following no link.
pub fn hand_over(root: &Path, user: u32) -> io::Result<()> {
    let mut entries = WalkDir::new(root).into_iter().flatten();
    entries.try_for_each(|entry| lchown(entry.path(), Some(user), Some(user)))
}

/// Removes whatever is at `path`, if anything, following no link.
pub fn remove(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        Err(_) if is_real_directory(path) => empty(path).and_then(|()| fs::remove_dir(path)),
        result => result,
    }
}

/// Empties a directory and makes it private. Subdirectories are moved up instead of being
/// descended into, so that no depth exhausts the stack, the descriptors or the length of a path.
pub fn empty(root: &Path) -> io::Result<()> {
    unlock(root)?;
    let mut spare_names = (0_u64..).map(|number| root.join(format!(".moved-{number}")));
    let mut pending = remove_files(root)?;
    while let Some(directory) = pending.pop() {
        for inner in remove_files(&directory)? {
            let is_free = |name: &_| fs::symlink_metadata(name).is_err();
            let moved = spare_names.find(is_free).expect("the names never run out");
            fs::rename(inner, &moved)?;
            pending.push(moved);
        }
        fs::remove_dir(directory)?;
    }
    Ok(())
}

/// Removes everything directly in the directory but its subdirectories, and returns those.
fn remove_files(directory: &Path) -> io::Result<Vec<std::path::PathBuf>> {
    let mut subdirectories = Vec::new();
    for entry in fs::read_dir(directory)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            open_up(&entry.path())?;
            subdirectories.push(entry.path());
        } else {
            fs::remove_file(entry.path())?;
        }
    }
    Ok(subdirectories)
}
