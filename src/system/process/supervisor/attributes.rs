//! Changes to files' modes and times, which Landlock does not control. The filter holds such a
//! call up, and a thread outside the filter makes the change if the file is the command's own.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io;
use std::os::fd::{AsFd, AsRawFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex, PoisonError};

use libc::{c_int, c_long, seccomp_notif};
use rustix::fs::{AtFlags, CWD, Mode, OFlags, Timespec, Timestamps};
use rustix::io::Errno;

use super::sys;

/// The trees that the current command may change.
#[derive(Clone)]
pub struct Writable {
    work_dir: PathBuf,
    granted: Arc<Mutex<Vec<PathBuf>>>,
    /// Who the command runs as.
    user: Arc<AtomicU32>,
}

impl Writable {
    pub fn new(work_dir: &Path) -> Self {
        Writable {
            work_dir: work_dir.to_owned(),
            granted: Arc::default(),
            user: Arc::default(),
        }
    }

    pub fn set(&self, granted: &[PathBuf], user: Option<u32>) {
        let user = user.unwrap_or_else(|| rustix::process::geteuid().as_raw());
        self.user.store(user, SeqCst);
        granted.clone_into(&mut self.granted.lock().unwrap_or_else(PoisonError::into_inner));
    }

    pub fn holds(&self, path: &Path) -> bool {
        let granted = self.granted.lock().unwrap_or_else(PoisonError::into_inner);
        path.starts_with(&self.work_dir) || granted.iter().any(|tree| path.starts_with(tree))
    }
}

/// Starts the thread, which waits to be sent the filter's listener. Call this before entering the
/// filter, or the thread would wait for its own answers.
pub fn start_vetting(writable: Writable, changes_user: bool) -> io::Result<Sender<OwnedFd>> {
    let (sender, receiver) = mpsc::channel::<OwnedFd>();
    std::thread::Builder::new().spawn(move || {
        let Ok(listener) = receiver.recv() else {
            return;
        };
        loop {
            match sys::receive_call(listener.as_fd()) {
                Ok(call) => {
                    if changes_user {
                        // In a container, even root reads only its own user's processes' memory.
                        sys::use_files_as(writable.user.load(SeqCst));
                    }
                    let failure = perform(&call, &writable).err();
                    let errno = failure.map(|error| error.raw_os_error().unwrap_or(libc::EPERM));
                    // This fails only if the caller has been killed meanwhile.
                    let _ = sys::answer_call(listener.as_fd(), call.id, errno.unwrap_or(0));
                }
                Err(error) if matches!(error.raw_os_error(), Some(libc::ENOENT | libc::EINTR)) => {}
                Err(_) => return,
            }
        }
    })?;
    Ok(sender)
}

fn perform(call: &seccomp_notif, writable: &Writable) -> io::Result<()> {
    let caller = Caller(PathBuf::from(format!("/proc/{}", call.pid)));
    let [first, second, third, fourth, ..] = call.data.args;
    let number = c_long::from(call.data.nr);
    let (path, value) = match number {
        libc::SYS_fchmod => (caller.path(first as c_int, 0)?, second),
        libc::SYS_fchmodat | libc::SYS_utimensat => (caller.path(first as c_int, second)?, third),
        _chmod => (caller.path(libc::AT_FDCWD, first)?, second),
    };
    let sets_times = number == libc::SYS_utimensat;
    let mut flags = OFlags::PATH | OFlags::CLOEXEC;
    if sets_times && second != 0 && fourth as c_int & libc::AT_SYMLINK_NOFOLLOW != 0 {
        flags |= OFlags::NOFOLLOW;
    }
    // Both the check and the change go through one descriptor, so the path cannot be swapped.
    let file = rustix::fs::open(path, flags, Mode::empty())?;
    let handle = format!("/proc/thread-self/fd/{}", file.as_raw_fd());
    let target = fs::read_link(&handle)?;
    let is_pipe = target.as_os_str().as_bytes().starts_with(b"pipe:");
    if !is_pipe && !writable.holds(&target) {
        return Err(Errno::PERM.into());
    }
    if sets_times {
        rustix::fs::utimensat(CWD, handle, &caller.times(value)?, AtFlags::empty())?;
    } else {
        rustix::fs::chmod(handle, Mode::from_raw_mode(value as u32 & 0o777))?;
    }
    Ok(())
}

/// The directory in `/proc` of the thread that made the call.
struct Caller(PathBuf);

impl Caller {
    /// Our way to the file that the caller named by a descriptor and a string, which may be null.
    fn path(&self, descriptor: c_int, address: u64) -> io::Result<PathBuf> {
        let start = match descriptor {
            libc::AT_FDCWD => self.0.join("cwd"),
            _ => self.0.join(format!("fd/{descriptor}")),
        };
        if address == 0 {
            return Ok(start);
        }
        let mut bytes = [0; libc::PATH_MAX as usize];
        self.memory()?.read_at(&mut bytes, address)?;
        let end = bytes.iter().position(|&byte| byte == 0);
        let path = Path::new(OsStr::from_bytes(&bytes[..end.ok_or(Errno::NAMETOOLONG)?]));
        Ok(match path.strip_prefix("/proc/self") {
            Ok(rest) => self.0.join(rest),
            Err(_) => start.join(path),
        })
    }

    fn times(&self, address: u64) -> io::Result<Timestamps> {
        let mut words = [0, libc::UTIME_NOW, 0, libc::UTIME_NOW].map(i64::to_ne_bytes);
        if address != 0 {
            let memory = self.memory()?;
            memory.read_exact_at(words.as_flattened_mut(), address)?;
        }
        let time = |at: usize| Timespec {
            tv_sec: i64::from_ne_bytes(words[at]),
            tv_nsec: i64::from_ne_bytes(words[at + 1]),
        };
        Ok(Timestamps {
            last_access: time(0),
            last_modification: time(2),
        })
    }

    fn memory(&self) -> io::Result<File> {
        File::open(self.0.join("mem"))
    }
}
