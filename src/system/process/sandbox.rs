//! The pool of supervisors, and the rules that hold for a whole run.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustix::process::{DumpableBehavior, set_dumpable_behavior};

use super::access::Boundary;
use super::worker::Worker;
use super::{Access, Error, Means, Paths, Protection, Settings, WorkDir};

/// Hands out work directories. Clones share one pool, and the last one dropped cleans up.
#[derive(Clone, Debug)]
pub struct Sandbox(Arc<Pool>);

#[derive(Debug)]
struct Pool {
    boundary: Boundary,
    system: Access,
    network: bool,
    means: Means,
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
        let sandbox = Sandbox(Arc::new(Pool {
            system: boundary.access(&Paths::default()),
            boundary,
            network: settings.allow_network,
            means: first.means,
            idle: Mutex::new(vec![first]),
        }));
        if settings.require_containment {
            sandbox.require_protections()?;
        }
        Ok(sandbox)
    }

    pub fn means(&self) -> Means {
        self.0.means
    }

    /// The protections that staff want and this machine cannot provide.
    pub fn missing_protections(&self) -> Vec<Protection> {
        let missing =
            |&protection: &_| !self.0.means.provide(protection) && !self.waives(protection);
        Protection::ALL.into_iter().filter(missing).collect()
    }

    pub fn require_protections(&self) -> Result<(), Error> {
        match self.missing_protections() {
            missing if missing.is_empty() => Ok(()),
            missing => Err(Error::Unprotected(missing)),
        }
    }

    /// Whether staff have switched the protection off.
    pub fn waives(&self, protection: Protection) -> bool {
        protection == Protection::Network && self.0.network
    }

    /// Works out what a submission may reach. Do it once, and share it between commands.
    pub fn access(&self, paths: &Paths) -> Access {
        self.0.boundary.access(paths)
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

    pub(super) fn system_access(&self) -> &Access {
        &self.0.system
    }

    pub(super) fn idle(&self) -> MutexGuard<'_, Vec<Worker>> {
        self.0.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
