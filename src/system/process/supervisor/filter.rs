//! The seccomp filter, which closes what Landlock leaves open. The supervisor enters it once and
//! its commands inherit it, which saves the kernel compiling it for each.

use std::mem::offset_of;
use std::os::fd::OwnedFd;

use libc::*;

use super::sys;
use crate::system::process::protocol::Kernel;

#[cfg(target_arch = "x86_64")]
mod arch {
    use libc::*;
    pub const AUDIT_ARCH: u32 = 0xc000_003e;
    pub const CHMOD: Option<c_long> = Some(SYS_chmod);
    pub const OPEN: Option<c_long> = Some(SYS_open);
    pub const OLD_CHOWNS: &[c_long] = &[SYS_chown, SYS_lchown];
    pub const OLD_UTIMES: &[c_long] = &[SYS_utime, SYS_utimes, SYS_futimesat];
}

#[cfg(target_arch = "aarch64")]
mod arch {
    use libc::*;
    pub const AUDIT_ARCH: u32 = 0xc000_00b7;
    pub const CHMOD: Option<c_long> = None;
    pub const OPEN: Option<c_long> = None;
    pub const OLD_CHOWNS: &[c_long] = &[];
    pub const OLD_UTIMES: &[c_long] = &[];
}

/// `fchmodat2`. This call and all newer ones are reported as absent, as is the x32 interface, so
/// that no new way round the rules appears with a new kernel. Libraries fall back to older calls.
const FIRST_UNKNOWN_CALL: u32 = 452;

/// Calls that would get round the other rules, or hold memory that no process is charged for.
const ABSENT: &[c_long] = &[SYS_io_uring_setup, SYS_memfd_create, SYS_memfd_secret];

/// Calls that reach other processes, or objects that outlive their maker.
const DENIED: &[c_long] = &[
    SYS_ptrace,
    SYS_process_vm_readv,
    SYS_process_vm_writev,
    SYS_pidfd_getfd,
    SYS_open_by_handle_at,
    SYS_ioprio_set,
    SYS_add_key,
    SYS_keyctl,
    SYS_request_key,
    SYS_mq_open,
    SYS_mq_unlink,
    SYS_msgget,
    SYS_msgctl,
    SYS_msgsnd,
    SYS_msgrcv,
    SYS_semget,
    SYS_semctl,
    SYS_semop,
    SYS_semtimedop,
    SYS_shmget,
    SYS_shmctl,
    SYS_shmat,
];

/// Calls whose first argument is a process, and which may name only the caller, as 0.
const ON_ITSELF_ONLY: &[c_long] = &[
    SYS_prlimit64,
    SYS_sched_setaffinity,
    SYS_sched_setattr,
    SYS_sched_setparam,
    SYS_sched_setscheduler,
];

const EXTENDED_ATTRIBUTES: &[c_long] = &[
    SYS_setxattr,
    SYS_lsetxattr,
    SYS_fsetxattr,
    SYS_removexattr,
    SYS_lremovexattr,
    SYS_fremovexattr,
];

const FS_IOC_FSSETXATTR: u32 = 0x401c_5820;

/// The first Landlock version that controls truncation.
const LANDLOCK_WITH_TRUNCATE: u32 = 3;

pub enum Installed {
    /// Changes of mode and time wait for an answer on this listener.
    Listening(OwnedFd),
    Plain,
    Nothing,
}

pub fn install(landlock: u32, network: bool, kernel: Kernel) -> Installed {
    let enter = |listen| sys::enter_seccomp(&program(landlock, network, kernel, listen), listen);
    let listening = can_read_children().then(|| enter(true).ok()).flatten();
    match listening.or_else(|| enter(false).ok()) {
        Some(Some(listener)) => Installed::Listening(listener),
        Some(None) => Installed::Plain,
        None => Installed::Nothing,
    }
}

/// Vetting a call means reading its path from the caller's memory, which Yama can forbid.
fn can_read_children() -> bool {
    let scope = std::fs::read_to_string("/proc/sys/kernel/yama/ptrace_scope");
    !scope.is_ok_and(|scope| matches!(scope.trim(), "2" | "3"))
}

fn program(landlock: u32, network: bool, kernel: Kernel, listen: bool) -> Vec<sock_filter> {
    let mut filter = Filter::new();
    filter.rule(ABSENT, None, fail(ENOSYS));
    filter.rule(DENIED, None, fail(EPERM));
    filter.rule(ON_ITSELF_ONLY, Some(Test::is_not(0, 0)), fail(EPERM));
    filter.rule(&[SYS_setpriority], Some(Test::is_not(0, 0)), fail(EPERM));
    filter.rule(&[SYS_setpriority], Some(Test::is_not(1, 0)), fail(EPERM));
    guard_attributes(&mut filter, listen);
    if !kernel.adopts_orphans {
        // Orphans are then known by our session, so the call to leave it only seems to succeed.
        filter.rule(&[SYS_setsid], None, fail(0));
    }
    if !network {
        guard_network(&mut filter);
    }
    if (1..LANDLOCK_WITH_TRUNCATE).contains(&landlock) {
        guard_truncation(&mut filter);
    }
    filter.finish()
}

fn guard_attributes(filter: &mut Filter, listen: bool) {
    filter.rule(EXTENDED_ATTRIBUTES, None, fail(EOPNOTSUPP));
    for request in [FS_IOC_SETFLAGS as u32, FS_IOC_FSSETXATTR] {
        filter.rule(&[SYS_ioctl], Some(Test::is(1, request)), fail(EPERM));
    }
    // `tar` and `cp -p` change owners as a matter of course: do nothing, and report success.
    filter.rule(&[SYS_fchown, SYS_fchownat], None, fail(0));
    filter.rule(arch::OLD_CHOWNS, None, fail(0));
    filter.rule(arch::OLD_UTIMES, None, fail(ENOSYS));
    if listen {
        let vetted = [SYS_fchmod, SYS_fchmodat, SYS_utimensat];
        filter.rule(&vetted, None, SECCOMP_RET_USER_NOTIF);
        filter.rule(arch::CHMOD.as_slice(), None, SECCOMP_RET_USER_NOTIF);
    }
}

/// Leaves local stream sockets, which runtimes use as pipes, with no way to connect one.
fn guard_network(filter: &mut Filter) {
    let makers = [SYS_socket, SYS_socketpair];
    // This bit is set in `SOCK_DGRAM` and `SOCK_RAW`, which can send without connecting.
    let is_datagram = Test::is(1, SOCK_DGRAM as u32).under(SOCK_DGRAM as u32);
    filter.rule(&makers, Some(Test::is_not(0, AF_UNIX as u32)), fail(EACCES));
    filter.rule(&makers, Some(is_datagram), fail(EACCES));
    filter.rule(&[SYS_connect], None, fail(EACCES));
}

/// Denies the ways to truncate a file without opening it for writing.
fn guard_truncation(filter: &mut Filter) {
    filter.rule(&[SYS_truncate], None, fail(EACCES));
    filter.rule(&[SYS_openat2], None, fail(ENOSYS));
    for mode in [O_RDONLY, O_ACCMODE] {
        let (flags, mask) = ((O_TRUNC | mode) as u32, (O_TRUNC | O_ACCMODE) as u32);
        let truncates = |argument| Some(Test::is(argument, flags).under(mask));
        filter.rule(arch::OPEN.as_slice(), truncates(1), fail(EACCES));
        filter.rule(&[SYS_openat], truncates(2), fail(EACCES));
    }
}

const fn fail(errno: c_int) -> u32 {
    SECCOMP_RET_ERRNO | errno as u32
}

/// A condition on the low 32 bits of an argument.
struct Test {
    argument: usize,
    mask: u32,
    value: u32,
    equal: bool,
}

impl Test {
    fn is(argument: usize, value: u32) -> Self {
        Test {
            argument,
            mask: u32::MAX,
            value,
            equal: true,
        }
    }

    fn is_not(argument: usize, value: u32) -> Self {
        Test {
            equal: false,
            ..Test::is(argument, value)
        }
    }

    fn under(self, mask: u32) -> Self {
        Test { mask, ..self }
    }
}

/// A classic BPF program. The first rule that matches decides, and the default is to allow.
struct Filter(Vec<sock_filter>);

impl Filter {
    fn new() -> Self {
        let mut filter = Filter(Vec::new());
        filter.load(offset_of!(seccomp_data, arch));
        filter.push(BPF_JMP | BPF_JEQ, arch::AUDIT_ARCH, 1, 0);
        filter.push(BPF_RET, SECCOMP_RET_KILL_PROCESS, 0, 0);
        filter.load(offset_of!(seccomp_data, nr));
        filter.push(BPF_JMP | BPF_JGE, FIRST_UNKNOWN_CALL, 0, 1);
        filter.push(BPF_RET, fail(ENOSYS), 0, 0);
        filter
    }

    fn rule(&mut self, calls: &[c_long], test: Option<Test>, action: u32) {
        for &call in calls {
            let Some(test) = &test else {
                self.push(BPF_JMP | BPF_JEQ, call as u32, 0, 1);
                self.push(BPF_RET, action, 0, 0);
                continue;
            };
            let (if_equal, if_not) = (u8::from(!test.equal), u8::from(test.equal));
            self.push(BPF_JMP | BPF_JEQ, call as u32, 0, 5);
            self.load(offset_of!(seccomp_data, args) + test.argument * size_of::<u64>());
            self.push(BPF_ALU | BPF_AND, test.mask, 0, 0);
            self.push(BPF_JMP | BPF_JEQ, test.value, if_equal, if_not);
            self.push(BPF_RET, action, 0, 0);
            self.load(offset_of!(seccomp_data, nr));
        }
    }

    fn finish(mut self) -> Vec<sock_filter> {
        self.push(BPF_RET, SECCOMP_RET_ALLOW, 0, 0);
        self.0
    }

    fn load(&mut self, offset: usize) {
        self.push(BPF_LD | BPF_W | BPF_ABS, offset as u32, 0, 0);
    }

    /// A jump skips `jt` instructions if its comparison with `k` holds, and `jf` otherwise.
    fn push(&mut self, code: u32, k: u32, jt: u8, jf: u8) {
        let code = code as u16;
        self.0.push(sock_filter { code, jt, jf, k });
    }
}
