//! Who a command runs as.
//!
//! Started by root, each supervisor gives its commands a user of their own that owns nothing.
//! That user must still get at a submission or an interpreter under `/root`, so it keeps the one
//! capability that overrides permission bits, and Landlock decides what it may reach. Where the
//! kernel lets it keep none, it reaches only what is open to everyone.

use std::hash::{BuildHasher, RandomState};
use std::io;
use std::ops::Range;
use std::path::Path;

use rustix::process::{Gid, Uid, geteuid};
use rustix::thread::{self, CapabilitiesSecureBits, CapabilitySet, CapabilitySets};

use crate::system::process::Means;
use crate::system::process::protocol::{Kernel, Reach};

/// Ids that distributions give to nobody. A rootless container maps only the second range.
const SPARE_USERS: [Range<u32>; 2] = [0x7000_0000..0x7ffe_0000, 60_600..65_500];

/// Room above the process limit, so that the watcher sees it passed before `fork` fails.
const OWN_TASK_MARGIN: u64 = 16;

/// The same where the kernel counts all of a user's processes together, other cases' included.
const SHARED_TASK_MARGIN: u64 = 2048;

/// Prepares to run commands as a new user, and gives it `directory`. `None` if we cannot.
pub fn separate_user(directory: &Path) -> Option<u32> {
    let needed = CapabilitySet::SETUID
        | CapabilitySet::SETGID
        | CapabilitySet::KILL
        | CapabilitySet::FOWNER
        | CapabilitySet::DAC_OVERRIDE;
    if !geteuid().is_root() || !thread::capabilities(None).ok()?.effective.contains(needed) {
        return None;
    }
    thread::set_thread_groups(&[]).ok()?;
    let random = RandomState::new().hash_one(std::process::id()) as u32;
    let [wide, narrow] = SPARE_USERS;
    let pick = |users: Range<u32>, seed: u32| users.start + seed % users.len() as u32;
    [pick(wide, random), pick(narrow, std::process::id())]
        .into_iter()
        .find(|&user| std::os::unix::fs::chown(directory, Some(user), Some(user)).is_ok())
}

/// Prepares for commands to keep a capability when they change user. Returns whether they can.
pub fn carry_capabilities() -> bool {
    // Without this bit, changing user drops every capability, and `access` ignores them.
    let bit = CapabilitiesSecureBits::NO_SETUID_FIXUP;
    thread::clear_ambient_capability_set().is_ok()
        && thread::set_capabilities_secure_bits(bit).is_ok()
}

/// The value of `RLIMIT_NPROC` for a command that may have `limit` tasks.
pub fn task_ceiling(means: &Means, limit: u32) -> u64 {
    u64::from(limit)
        + match means.user {
            Some(_) => OWN_TASK_MARGIN,
            None => tasks_on_machine() + SHARED_TASK_MARGIN,
        }
}

pub fn tasks_on_machine() -> u64 {
    rustix::system::sysinfo().procs.into()
}

pub struct Identity {
    user: Option<u32>,
    builder: Option<Gid>,
    kept: CapabilitySet,
}

impl Identity {
    /// `means` are those of the whole machine, and `builder` is a group to join.
    pub fn new(
        means: Means,
        kernel: Kernel,
        reach: Reach,
        builder: Option<u32>,
    ) -> io::Result<Self> {
        let user = kernel.means_for(reach, means).user;
        let held = thread::capabilities(None)?.permitted;
        let can_search = held.contains(CapabilitySet::DAC_READ_SEARCH);
        // Without Landlock, permission bits are the only guard: override as little as will do.
        let wanted = match reach {
            _ if !means.root => CapabilitySet::empty(),
            // It stays root, in a work directory that belongs to another user.
            _ if user != means.user => CapabilitySet::DAC_OVERRIDE | CapabilitySet::FOWNER,
            _ if user.is_some() && !kernel.carries_capabilities => CapabilitySet::empty(),
            _ if means.landlock > 0 => CapabilitySet::DAC_OVERRIDE,
            Reach::Public => CapabilitySet::empty(),
            Reach::PrivateFolder if can_search => CapabilitySet::DAC_READ_SEARCH,
            Reach::PrivateFolder | Reach::PrivateProgram => CapabilitySet::DAC_OVERRIDE,
        };
        Ok(Identity {
            user,
            builder: builder.map(Gid::from_raw),
            kept: wanted & held,
        })
    }

    /// Changes the calling thread alone, by system calls alone.
    pub fn assume(&self) -> io::Result<()> {
        if let Some(id) = self.user {
            let (user, group) = (Uid::from_raw(id), Gid::from_raw(id));
            thread::set_thread_groups(self.builder.as_slice())?;
            thread::set_thread_res_gid(group, group, group)?;
            thread::set_thread_res_uid(user, user, user)?;
        }
        let inherited = self.user.map_or(CapabilitySet::empty(), |_| self.kept);
        let sets = CapabilitySets {
            effective: self.kept,
            permitted: self.kept,
            inheritable: inherited,
        };
        thread::set_capabilities(None, sets)?;
        if !inherited.is_empty() {
            thread::configure_capability_in_ambient_set(inherited, true)?;
        }
        Ok(())
    }
}
