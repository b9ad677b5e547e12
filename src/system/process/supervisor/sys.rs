//! Safe wrappers for the system calls that neither the standard library nor `rustix` offers.

use std::fs::File;
use std::io;
use std::mem::zeroed;
use std::os::fd::{AsRawFd, BorrowedFd, FromRawFd, OwnedFd};
use std::os::unix::process::ExitStatusExt;
use std::process::ExitStatus;
use std::ptr::{null, null_mut};
use std::time::Duration;

use libc::{c_int, c_long, c_ulong};
use rustix::process::{self, Pid};

fn checked(result: impl Into<c_long>) -> io::Result<c_long> {
    match result.into() {
        -1 => Err(io::Error::last_os_error()),
        value => Ok(value),
    }
}

/// Undoes an inherited `SIG_IGN` for SIGCHLD, under which no child can be waited for.
pub fn stop_ignoring_children() {
    // SAFETY: all zeros is a valid `sigaction`, and no handler is installed or removed.
    unsafe {
        let mut current: libc::sigaction = zeroed();
        libc::sigaction(libc::SIGCHLD, null(), &mut current);
        if current.sa_sigaction == libc::SIG_IGN {
            libc::signal(libc::SIGCHLD, libc::SIG_DFL);
        }
    }
}

/// Sheds what this new process inherited and leaves the terminal. Returns a file that is
/// readable when a child has ended.
pub fn become_supervisor() -> io::Result<File> {
    close_inherited_files()?;
    // SAFETY: the call takes no pointer. gVisor returns 0 from it, which `rustix` does not expect.
    checked(unsafe { libc::setsid() })?;
    rustix::thread::set_no_new_privs(true)?;
    process::umask(rustix::fs::Mode::WGRP | rustix::fs::Mode::WOTH);
    // These two are inherited by commands, and worth going on without. The first makes the kernel
    // kill a command rather than the grader when memory runs out. The second makes a program
    // that reads a wild pointer behave the same on every run.
    let _ = std::fs::write("/proc/self/oom_score_adj", "1000");
    // SAFETY: the call takes no pointer.
    unsafe { libc::personality(libc::ADDR_NO_RANDOMIZE as c_ulong) };

    // SAFETY: the set is initialised before use, no handler is installed, and the new descriptor
    // has no other owner.
    unsafe {
        let mut signals = zeroed();
        libc::sigfillset(&mut signals);
        libc::sigprocmask(libc::SIG_SETMASK, &signals, null_mut());
        for signal in 1..=libc::SIGRTMAX() {
            libc::signal(signal, libc::SIG_DFL);
        }
        libc::sigemptyset(&mut signals);
        libc::sigaddset(&mut signals, libc::SIGCHLD);
        let flags = libc::SFD_CLOEXEC | libc::SFD_NONBLOCK;
        let events = checked(libc::signalfd(-1, &signals, flags))?;
        Ok(File::from_raw_fd(events as c_int))
    }
}

fn close_inherited_files() -> io::Result<()> {
    let open: Vec<c_int> = std::fs::read_dir("/proc/self/fd")?
        .filter_map(|entry| entry.ok()?.file_name().to_str()?.parse().ok())
        .collect();
    for descriptor in open.into_iter().filter(|&descriptor| descriptor > 2) {
        // SAFETY: the process has just started, so nothing in it owns a descriptor.
        unsafe { libc::close(descriptor) };
    }
    Ok(())
}

pub fn unblock_signals() {
    // SAFETY: all zeros is the empty set.
    unsafe { libc::sigprocmask(libc::SIG_SETMASK, &zeroed(), null_mut()) };
}

/// A child that has ended, with what it used, counting the descendants that it waited for.
pub struct Reaped {
    pub pid: Pid,
    pub status: ExitStatus,
    pub cpu: Duration,
    pub peak_memory: u64,
}

/// Collects any child that has ended. Fails with `ECHILD` when there are no children at all.
pub fn reap() -> io::Result<Option<Reaped>> {
    let mut status = 0;
    // SAFETY: all zeros is a valid `rusage`, and both pointers are to locals.
    let (pid, usage) = unsafe {
        let mut usage: libc::rusage = zeroed();
        let pid = libc::wait4(-1, &mut status, libc::WNOHANG | libc::__WALL, &mut usage);
        (checked(pid)?, usage)
    };
    let time = |time: libc::timeval| Duration::new(time.tv_sec as u64, time.tv_usec as u32 * 1000);
    Ok(Pid::from_raw(pid as i32).map(|pid| Reaped {
        pid,
        status: ExitStatus::from_raw(status),
        cpu: time(usage.ru_utime) + time(usage.ru_stime),
        peak_memory: usage.ru_maxrss as u64 * 1024,
    }))
}

/// Makes this thread, and no other, use files as `user`.
pub fn use_files_as(user: u32) {
    // SAFETY: the calls take no pointer.
    unsafe {
        libc::setfsgid(user);
        libc::setfsuid(user);
    }
}

/// The kernel's Landlock ABI, or 0 if it has none.
pub fn landlock_abi() -> u32 {
    const ASK_VERSION: c_ulong = 1;
    let call = libc::SYS_landlock_create_ruleset;
    // SAFETY: with this flag the call takes a null pointer and a size of zero.
    let abi = unsafe { libc::syscall(call, null::<u8>(), 0_usize, ASK_VERSION) };
    abi.try_into().unwrap_or(0)
}

pub fn enter_landlock(ruleset: BorrowedFd) -> io::Result<()> {
    // SAFETY: the call takes no pointer.
    let result = unsafe { libc::syscall(libc::SYS_landlock_restrict_self, ruleset.as_raw_fd(), 0) };
    checked(result).map(drop)
}

/// Puts this thread and its future children under a filter. Returns the listener, if asked for.
pub fn enter_seccomp(program: &[libc::sock_filter], listen: bool) -> io::Result<Option<OwnedFd>> {
    let program = libc::sock_fprog {
        len: program.len() as u16,
        filter: program.as_ptr().cast_mut(),
    };
    let listener = if listen {
        libc::SECCOMP_FILTER_FLAG_NEW_LISTENER
    } else {
        0
    };
    let mode = libc::SECCOMP_SET_MODE_FILTER;
    // SAFETY: the kernel only reads the program, and a listener is a new descriptor.
    unsafe {
        let enter =
            |flags: c_ulong| checked(libc::syscall(libc::SYS_seccomp, mode, flags, &program));
        // This flag only saves time, and gVisor refuses it.
        let result =
            enter(listener | libc::SECCOMP_FILTER_FLAG_SPEC_ALLOW).or_else(|_| enter(listener))?;
        Ok(listen.then(|| OwnedFd::from_raw_fd(result as c_int)))
    }
}

/// Waits for a system call that the filter has held up.
pub fn receive_call(listener: BorrowedFd) -> io::Result<libc::seccomp_notif> {
    let request = libc::SECCOMP_IOCTL_NOTIF_RECV;
    // SAFETY: the request fills in a zeroed `seccomp_notif`.
    unsafe {
        let mut call: libc::seccomp_notif = zeroed();
        checked(libc::ioctl(listener.as_raw_fd(), request, &mut call))?;
        Ok(call)
    }
}

/// Lets a held-up system call return `errno`, or succeed if that is zero, without running it.
pub fn answer_call(listener: BorrowedFd, id: u64, errno: i32) -> io::Result<()> {
    let answer = libc::seccomp_notif_resp {
        id,
        val: 0,
        error: -errno,
        flags: 0,
    };
    let request = libc::SECCOMP_IOCTL_NOTIF_SEND;
    // SAFETY: the request reads a `seccomp_notif_resp`.
    checked(unsafe { libc::ioctl(listener.as_raw_fd(), request, &answer) }).map(drop)
}
