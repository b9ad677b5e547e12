//! Starts a command as `vfork` does, confining it between the clone and the `exec`.

use std::ffi::{CString, OsString, c_char, c_int, c_void};
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, BorrowedFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::Duration;

use rustix::process::{self, Pid, Resource, Rlimit, Signal, WaitOptions};

use super::identity::Identity;
use super::sys;
use crate::system::process::Limits;

/// The same on every machine, so that the grader's own `ulimit -s` cannot change a grade.
const COMMAND_STACK_BYTES: u64 = 64 << 20;

const CLONE_STACK_BYTES: usize = 256 << 10;

/// A program stays busy while a process forked elsewhere still has it open for writing.
const BUSY_RETRIES: u32 = 200;
const BUSY_PAUSE: Duration = Duration::from_millis(10);

pub struct Plan<'a> {
    pub words: &'a [OsString],
    pub environment: &'a [CString],
    pub current_dir: &'a Path,
    pub streams: [OwnedFd; 3],
    pub resource_limits: [(Resource, u64); 5],
    pub identity: Identity,
    pub ruleset: Option<BorrowedFd<'a>>,
}

/// What the kernel enforces by itself. The watcher normally notices a limit first.
pub fn resource_limits(limits: &Limits, task_ceiling: u64) -> [(Resource, u64); 5] {
    // The kernel charges whole ticks, which on a busy machine can run well ahead of true CPU time.
    let cpu = limits.cpu.as_secs().saturating_add(2).saturating_mul(4);
    [
        (Resource::Cpu, cpu),
        (Resource::Fsize, limits.file_size),
        (Resource::Nproc, task_ceiling),
        (Resource::Stack, COMMAND_STACK_BYTES),
        // Unlike 0, this also stops a crash from being piped to a slow core dump handler.
        (Resource::Core, 1),
    ]
    .map(|(resource, wanted)| {
        let most = process::getrlimit(resource).maximum;
        (resource, most.map_or(wanted, |most| wanted.min(most)))
    })
}

/// The inner error is the `errno` with which the kernel refused the program itself.
pub fn start(plan: Plan) -> io::Result<Result<Pid, i32>> {
    let c_string = |bytes: &[u8]| CString::new(bytes);
    let words = plan.words.iter().map(|word| c_string(word.as_bytes()));
    let words = words.collect::<Result<Vec<_>, _>>()?;
    let mut child = Child {
        program: c_string(locate(&plan).as_bytes())?,
        current_dir: c_string(plan.current_dir.as_os_str().as_bytes())?,
        argv: pointers(&words),
        envp: pointers(plan.environment),
        plan: &plan,
        failure: None,
    };
    let mut retries = 0..BUSY_RETRIES;
    loop {
        let pid = child.clone_and_exec()?;
        let Some(failure) = child.failure.take() else {
            return Ok(Ok(pid));
        };
        process::waitpid(Some(pid), WaitOptions::empty())?;
        match failure {
            Failure::Confining(error) => return Err(error),
            Failure::Exec(libc::ETXTBSY) if retries.next().is_some() => {
                std::thread::sleep(BUSY_PAUSE);
            }
            Failure::Exec(errno) => return Ok(Err(errno)),
        }
    }
}

/// Looks a bare name up on the command's `PATH`, which is not the supervisor's.
fn locate(plan: &Plan) -> OsString {
    let name = plan.words.first().cloned().unwrap_or_default();
    let mut variables = plan.environment.iter();
    let path = variables.find_map(|variable| variable.as_bytes().strip_prefix(b"PATH="));
    let path = path.filter(|_| !name.as_bytes().contains(&b'/'));
    let found = path.and_then(|path| {
        let folders = std::env::split_paths(std::ffi::OsStr::from_bytes(path));
        { folders.map(|folder| folder.join(&name)) }.find(|file| file.is_file())
    });
    found.map_or(name, Into::into)
}

fn pointers(strings: &[CString]) -> Vec<*const c_char> {
    let pointers = strings.iter().map(|string| string.as_ptr());
    pointers.chain([std::ptr::null()]).collect()
}

/// Everything that the child needs, made beforehand: it shares our memory and must not allocate.
struct Child<'a> {
    plan: &'a Plan<'a>,
    program: CString,
    current_dir: CString,
    argv: Vec<*const c_char>,
    envp: Vec<*const c_char>,
    failure: Option<Failure>,
}

enum Failure {
    Confining(io::Error),
    Exec(i32),
}

impl Child<'_> {
    fn clone_and_exec(&mut self) -> io::Result<Pid> {
        extern "C" fn enter(child: *mut c_void) -> c_int {
            // SAFETY: the pointer is the `&mut Child` below, whose owner is suspended.
            let child = unsafe { &mut *child.cast::<Child>() };
            child.failure = Some(match child.confine() {
                Ok(()) => Failure::Exec(child.exec()),
                Err(error) => Failure::Confining(error),
            });
            1
        }
        let mut stack = [MaybeUninit::<u128>::uninit(); CLONE_STACK_BYTES / size_of::<u128>()];
        let top = stack.as_mut_ptr_range().end.cast();
        let flags = libc::CLONE_VM | libc::CLONE_VFORK | libc::SIGCHLD;
        // SAFETY: this thread is suspended until the child has called `exec` or ended, so the
        // stack and `self` outlive its use of them. The child makes only system calls, and the
        // supervisor has no signal handler that could run in it.
        let pid = unsafe { libc::clone(enter, top, flags, (&raw mut *self).cast()) };
        Pid::from_raw(pid.max(0)).ok_or_else(io::Error::last_os_error)
    }

    fn confine(&self) -> io::Result<()> {
        process::setpgid(None, None)?;
        for (number, stream) in (0..).zip(&self.plan.streams) {
            // SAFETY: the child has its own table of descriptors, and nothing in it uses 0 to 2.
            if unsafe { libc::dup2(stream.as_raw_fd(), number) } == -1 {
                return Err(io::Error::last_os_error());
            }
        }
        process::chdir(self.current_dir.as_c_str())?;
        self.plan.identity.assume()?;
        for (resource, value) in self.plan.resource_limits {
            let (current, maximum) = (Some(value), Some(value));
            process::setrlimit(resource, Rlimit { current, maximum })?;
        }
        process::set_parent_process_death_signal(Some(Signal::KILL))?;
        if let Some(ruleset) = self.plan.ruleset {
            sys::enter_landlock(ruleset)?;
        }
        sys::unblock_signals();
        Ok(())
    }

    /// Returns only on failure. Like a shell, it gives a script that has no `#!` line to `sh`.
    fn exec(&self) -> i32 {
        // SAFETY: both arrays end in null, and point to strings that outlive the call.
        unsafe {
            libc::execvpe(
                self.program.as_ptr(),
                self.argv.as_ptr(),
                self.envp.as_ptr(),
            )
        };
        let errno = io::Error::last_os_error().raw_os_error();
        errno.unwrap_or(libc::EIO)
    }
}
