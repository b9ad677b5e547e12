//! A directory in which commands run. Nothing found in it is trusted.

use std::fs::{self, File, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{PermissionsExt, lchown};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use walkdir::WalkDir;

use super::worker::Worker;
use super::{Command, Ending, Error, Limit, Outcome, Sandbox, files};

/// With less room than this, a write may have failed without the command saying so.
const MIN_FREE_BYTES: u64 = 1 << 20;
const MIN_FREE_INODES: u64 = 16;

/// The current directory, `HOME` and `TMPDIR` of its commands. It is emptied when dropped.
///
/// No process survives [`run`](Self::run), so the other methods race with nobody.
#[derive(Debug)]
pub struct WorkDir {
    sandbox: Sandbox,
    path: PathBuf,
    user: Option<u32>,
    /// `None` only while being dropped.
    worker: Option<Mutex<Worker>>,
}

impl WorkDir {
    pub(super) fn new(sandbox: Sandbox, worker: Worker) -> Self {
        WorkDir {
            sandbox,
            path: worker.directory.clone(),
            user: worker.means.user,
            worker: Some(Mutex::new(worker)),
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Runs the command until it ends or passes a limit, then kills everything that it started.
    pub fn run(&self, command: &Command) -> Result<Outcome, Error> {
        self.sandbox.check_containment()?;
        let access = command.access.as_ref();
        let access = access.unwrap_or(self.sandbox.system_access());
        let worker = self.worker.as_ref().expect("not yet dropped");
        let mut worker = worker.lock().unwrap_or_else(PoisonError::into_inner);
        let mut outcome = worker.run(command, access)?;
        if outcome.ending != Ending::Exceeded(Limit::FileSize) {
            self.check_disk(command, &mut outcome)?;
        }
        Ok(outcome)
    }

    /// Writes a file, in place of whatever a command left at that path or on the way to it.
    pub fn write(&self, relative: impl AsRef<Path>, bytes: &[u8]) -> Result<(), Error> {
        let relative = relative.as_ref();
        let written = self
            .create(relative)
            .and_then(|mut file| file.write_all(bytes));
        written.map_err(|error| Error::at(&self.path.join(relative), error))
    }

    pub fn write_executable(&self, relative: impl AsRef<Path>, bytes: &[u8]) -> Result<(), Error> {
        self.write(&relative, bytes)?;
        let path = self.path.join(relative);
        fs::set_permissions(&path, Permissions::from_mode(0o755))
            .map_err(|error| Error::at(&path, error))
    }

    /// Reads a file. `None` unless the path leads to a regular file inside this directory.
    pub fn read(&self, relative: impl AsRef<Path>) -> Result<Option<Vec<u8>>, Error> {
        let Ok(path) = self.path.join(relative).canonicalize() else {
            return Ok(None);
        };
        if !path.starts_with(&self.path) || !path.is_file() {
            return Ok(None);
        }
        let bytes = files::unlocking(&path, || fs::read(&path));
        bytes.map(Some).map_err(|error| Error::at(&path, error))
    }

    /// The relative paths of all regular files, in order.
    pub fn files(&self) -> Vec<PathBuf> {
        let entries = WalkDir::new(&self.path).sort_by_file_name().into_iter();
        let files = entries.flatten().filter(|file| file.file_type().is_file());
        files
            .filter_map(|file| Some(file.path().strip_prefix(&self.path).ok()?.to_owned()))
            .collect()
    }

    /// Removes whatever has this name directly in the directory.
    pub fn remove(&self, name: &str) -> Result<(), Error> {
        let path = self.path.join(name);
        files::remove(&path).map_err(|error| Error::at(&path, error))
    }

    pub fn clear(&self) -> Result<(), Error> {
        files::empty(&self.path).map_err(|error| Error::at(&self.path, error))
    }

    fn create(&self, relative: &Path) -> io::Result<File> {
        let mut path = self.path.clone();
        for component in relative.components() {
            if path != self.path && !files::is_real_directory(&path) {
                files::remove(&path)?;
                fs::create_dir(&path)?;
                self.hand_over(&path)?;
            }
            match component {
                Component::Normal(name) => path.push(name),
                Component::CurDir => {}
                _ => return Err(io::Error::other("the path leaves the work directory")),
            }
        }
        if path == self.path {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        files::remove(&path)?;
        let file = File::create_new(&path)?;
        self.hand_over(&path)?;
        Ok(file)
    }

    fn hand_over(&self, path: &Path) -> io::Result<()> {
        match self.user {
            Some(_) => lchown(path, self.user, self.user),
            None => Ok(()),
        }
    }

    /// A full disk makes honest commands fail, so their outcomes mean nothing.
    fn check_disk(&self, command: &Command, outcome: &mut Outcome) -> Result<(), Error> {
        let mut used = std::iter::once(&self.path).chain(&command.current_dir);
        if let Some(directory) = used.find(|directory| is_nearly_full(directory)) {
            let directory = directory.clone();
            return Err(Error::DiskFull { directory });
        }
        if outcome.mentions(&["No space left on device", "Disk quota exceeded"]) {
            // Anyone can print that, and a quota shows in no statistics, so try for ourselves.
            let filler = vec![1; MIN_FREE_BYTES as usize];
            tempfile::tempfile_in(&self.path)
                .and_then(|mut file| file.write_all(&filler))
                .map_err(|error| Error::at(&self.path, error))?;
            outcome.disturbed = true;
        }
        Ok(())
    }
}

fn is_nearly_full(directory: &Path) -> bool {
    rustix::fs::statvfs(directory).is_ok_and(|disk| {
        let free_bytes = disk.f_bavail.saturating_mul(disk.f_frsize);
        let is_writable = !disk.f_flag.contains(rustix::fs::StatVfsMountFlags::RDONLY);
        // A file system that does not count blocks or inodes reports a total of zero.
        let lacks_blocks = disk.f_blocks > 0 && free_bytes < MIN_FREE_BYTES;
        let lacks_inodes = disk.f_files > 0 && disk.f_favail < MIN_FREE_INODES;
        is_writable && (lacks_blocks || lacks_inodes)
    })
}

impl Drop for WorkDir {
    fn drop(&mut self) {
        let is_empty = self.clear().is_ok();
        match self.worker.take().map(Mutex::into_inner) {
            Some(Ok(worker)) if is_empty && worker.is_in_service() => {
                self.sandbox.idle().push(worker);
            }
            spent => {
                drop(spent);
                // A supervisor that was killed has not removed it.
                let _ = fs::remove_dir(&self.path);
            }
        }
    }
}
