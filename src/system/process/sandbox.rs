//! The pool of supervisors, and the rules that hold for a whole run.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustix::process::{DumpableBehavior, set_dumpable_behavior};

use super::access::Boundary;
use super::protocol::{Kernel, Reach};
use super::worker::Worker;
use super::{Access, Error, Means, Paths, Protection, Settings, WorkDir, files};

/// Hands out work directories. Clones share one pool, and the last one dropped cleans up.
#[derive(Clone, Debug)]
pub struct Sandbox(Arc<Pool>);

#[derive(Debug)]
struct Pool {
    boundary: Boundary,
    system: Access,
    network: bool,
    means: Means,
    kernel: Kernel,
    /// Whether any command has been given files that permission bits close to other users.
    reaches_private_files: AtomicBool,
    require_containment: bool,
    idle: Mutex<Vec<Worker>>,
}

impl Sandbox {
    /// No command will reach the `forbidden` paths, which need not exist yet, nor the grader and
    /// the reference.
    pub fn new(settings: &Settings, forbidden: &[PathBuf]) -> Result<Sandbox, Error> {
        let boundary = Boundary::new(settings, forbidden)?;
        let first = Worker::start(&boundary.scratch, settings.allow_network)?;
        if !first.means.provide(Protection::Files) {
            // This closes the grader's environment and memory in /proc to its own user.
            set_dumpable_behavior(DumpableBehavior::NotDumpable)
                .map_err(|error| Error::Supervisor(error.into()))?;
        }
        let system = boundary.access(&Paths::default());
        let sandbox = Sandbox(Arc::new(Pool {
            reaches_private_files: AtomicBool::new(system.policy.reach != Reach::Public),
            require_containment: settings.require_containment,
            kernel: first.kernel,
            system,
            boundary,
            network: settings.allow_network,
            means: first.means,
            idle: Mutex::new(vec![first]),
        }));
        sandbox.check_containment()?;
        Ok(sandbox)
    }

    /// The means that hold for every [`Access`] worked out so far.
    pub fn means(&self) -> Means {
        let reach = match self.0.reaches_private_files.load(Relaxed) {
            true => Reach::PrivateFolder,
            false => Reach::Public,
        };
        self.0.kernel.means_for(reach, self.0.means)
    }

    /// Whether a command can read files that are closed to other users, such as hidden cases.
    pub(crate) fn exposes_private_files(&self) -> bool {
        let means = self.means();
        let bits_hold = means.user.is_some() && !self.0.reaches_private_files.load(Relaxed);
        !means.provide(Protection::Files) && !bits_hold
    }

    /// Whether a process that detaches itself from its command is still found and killed.
    pub(crate) fn finds_every_process(&self) -> bool {
        self.0.kernel.adopts_orphans || self.0.means.seccomp
    }

    /// Whether a submission in a folder that is closed to other users has to run as root.
    pub(crate) fn needs_public_files(&self) -> bool {
        self.0.means.user.is_some() && !self.0.kernel.carries_capabilities
    }

    /// The protections that staff want and this machine cannot provide.
    pub fn missing_protections(&self) -> Vec<Protection> {
        let missing =
            |&protection: &_| !self.means().provide(protection) && !self.waives(protection);
        Protection::ALL.into_iter().filter(missing).collect()
    }

    pub fn require_protections(&self) -> Result<(), Error> {
        match self.missing_protections() {
            missing if missing.is_empty() => Ok(()),
            missing => Err(Error::Unprotected(missing)),
        }
    }

    /// Fails if staff require a protection that is missing.
    pub(super) fn check_containment(&self) -> Result<(), Error> {
        match self.0.require_containment {
            true => self.require_protections(),
            false => Ok(()),
        }
    }

    /// Whether staff have switched the protection off.
    pub fn waives(&self, protection: Protection) -> bool {
        protection == Protection::Network && self.0.network
    }

    /// Works out what a submission may reach. Do it once, and share it between commands.
    pub fn access(&self, paths: &Paths) -> Access {
        let mut access = self.0.boundary.access(paths);
        if access.policy.reach != Reach::Public {
            self.0.reaches_private_files.store(true, Relaxed);
        }
        let built_in = paths
            .program
            .as_deref()
            .and_then(|it| self.0.boundary.work_dir_of(it));
        if let Some(directory) = built_in.filter(|_| self.0.means.user.is_some()) {
            Arc::make_mut(&mut access.policy).builder = files::share_with_group(directory).ok();
        }
        access
    }

    /// An empty directory that no command in any other can reach.
    pub fn work_dir(&self) -> Result<WorkDir, Error> {
        let idle = self.idle().pop();
        let worker = match idle {
            Some(worker) => worker,
            None => Worker::start(&self.0.boundary.scratch, self.0.network)?,
        };
        Ok(WorkDir::new(self.clone(), worker))
    }

    /// Places in `HOME`, each with what a tool keeps there in the real one. Commands may read it.
    pub(crate) fn state_in_home(&self) -> &[(PathBuf, PathBuf)] {
        &self.0.boundary.state_in_home
    }

    pub(super) fn system_access(&self) -> &Access {
        &self.0.system
    }

    pub(super) fn idle(&self) -> MutexGuard<'_, Vec<Worker>> {
        self.0.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
