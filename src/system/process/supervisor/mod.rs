//! The supervisor: a fresh, small copy of this executable that runs one command at a time.
//!
//! Being small, it starts commands cheaply. Being their subreaper, it is the parent of whatever
//! they orphan. When its input closes, however the grader ended, it kills what is running and
//! removes its directory. All the unsafe code of the harness is in this module.

mod attributes;
mod census;
mod environment;
mod filter;
mod identity;
mod ruleset;
mod spawn;
mod streams;
mod sys;
mod tree;
mod watch;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufReader};
use std::os::fd::{AsFd, OwnedFd};
use std::path::{Path, PathBuf};

use rustix::process::{geteuid, getpid, set_child_subreaper};
pub use sys::stop_ignoring_children;

use super::protocol::{self, Greeting, Kernel, POLICY_SLOTS, Policy, Reach, Reply, Request, Right};
use super::{Means, files};
use attributes::Writable;
use census::Census;

/// Runs before `main` in every executable that links this library, test binaries included, so
/// that any of them can be started as a supervisor.
#[used]
#[unsafe(link_section = ".init_array")]
static ENTRY: extern "C" fn() = {
    extern "C" fn enter() {
        if let Some(scratch) = std::env::var_os(protocol::SUPERVISOR_VARIABLE) {
            let served = serve(Path::new(&scratch));
            std::process::exit(served.is_err().into());
        }
    }
    enter
};

struct Supervisor {
    directory: PathBuf,
    means: Means,
    kernel: Kernel,
    /// Readable when a child has ended.
    child_events: File,
    writable: Writable,
    census: Census,
    policies: [Option<Prepared>; POLICY_SLOTS],
}

/// A [`Policy`] in the form that starting a command needs.
struct Prepared {
    ruleset: Option<OwnedFd>,
    passed_on: Vec<(OsString, OsString)>,
    writable: Vec<PathBuf>,
    reach: Reach,
    builder: Option<u32>,
}

fn serve(scratch: &Path) -> io::Result<()> {
    let child_events = sys::become_supervisor();
    let mut requests = BufReader::new(File::from(io::stdin().as_fd().try_clone_to_owned()?));
    let mut replies = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let mut builder = tempfile::Builder::new();
    let directory = match builder
        .prefix(protocol::WORK_DIR_PREFIX)
        .tempdir_in(scratch)
    {
        Ok(directory) => directory.keep(),
        Err(error) => {
            let errno = errno_of(&error);
            return protocol::send(&mut replies, &Greeting::NoDirectory { errno }, &[]);
        }
    };
    let served = match child_events.and_then(|events| Supervisor::new(&directory, events)) {
        Ok(mut supervisor) => supervisor.answer(&mut requests, &mut replies),
        Err(error) => protocol::send(&mut replies, &Greeting::Failed(error.to_string()), &[]),
    };
    files::remove(&directory).and(served)
}

/// `tempfile` wraps the system's error, and keeps only its kind.
fn errno_of(error: &io::Error) -> i32 {
    let has_its_kind = |&errno: &i32| io::Error::from_raw_os_error(errno).kind() == error.kind();
    let candidates = [libc::EACCES].into_iter().chain(1..=libc::EDQUOT);
    { candidates }.find(has_its_kind).unwrap_or(libc::EIO)
}

impl Supervisor {
    fn new(directory: &Path, child_events: File) -> io::Result<Self> {
        files::empty(directory)?;
        let user = identity::separate_user(directory);
        let kernel = Kernel {
            adopts_orphans: set_child_subreaper(Some(getpid())).is_ok(),
            carries_capabilities: user.is_some() && identity::carry_capabilities(),
        };
        let landlock = sys::landlock_abi();
        let writable = Writable::new(directory);
        let listener = attributes::start_vetting(writable.clone(), user.is_some())?;
        let network = std::env::var_os(protocol::NETWORK_VARIABLE).is_some();
        let (seccomp, seccomp_listener) = match filter::install(landlock, network, kernel) {
            filter::Installed::Listening(calls) => (true, listener.send(calls).is_ok()),
            filter::Installed::Plain => (true, false),
            filter::Installed::Nothing => (false, false),
        };
        Ok(Supervisor {
            directory: directory.to_owned(),
            means: Means {
                landlock,
                seccomp,
                seccomp_listener,
                root: geteuid().is_root(),
                user,
            },
            kernel,
            child_events,
            writable,
            census: Census::new(kernel.adopts_orphans),
            policies: Default::default(),
        })
    }

    /// Answers requests until the grader hangs up.
    fn answer(&mut self, requests: &mut BufReader<File>, replies: &mut File) -> io::Result<()> {
        let greeting = Greeting::Ready {
            directory: self.directory.clone().into(),
            means: self.means,
            kernel: self.kernel,
        };
        protocol::send(replies, &greeting, &[])?;
        while let Ok(request) = protocol::receive(requests) {
            let stdin = protocol::receive_raw(requests)?;
            match self.run(request, &stdin) {
                Ok(None) => break,
                Ok(Some(ref reply @ Reply::Ran(ref outcome))) => {
                    let stderr = environment::without_java_notice(&outcome.stderr);
                    protocol::send(replies, reply, &[&outcome.stdout, stderr])?;
                }
                Ok(Some(reply)) => protocol::send(replies, &reply, &[])?,
                Err(error) => protocol::send(replies, &Reply::Failed(error.to_string()), &[])?,
            }
        }
        Ok(())
    }

    /// `None` if the grader hung up before the command ended.
    fn run(&mut self, mut request: Request, stdin: &[u8]) -> io::Result<Option<Reply>> {
        if let Some(policy) = request.policy.take() {
            self.policies[request.slot] = Some(self.prepare(policy)?);
        }
        let policy = self.policies[request.slot].as_ref();
        let policy = policy.ok_or_else(|| io::Error::other("a request named no policy"))?;
        let means = self.kernel.means_for(policy.reach, self.means);
        self.writable.set(&policy.writable, means.user);
        let current_dir = request.current_dir.as_deref();
        let current_dir = current_dir.map_or(self.directory.as_path(), Path::new);

        let limits = request.limits;
        let (streams, child_ends) = streams::open(stdin, limits.output)?;
        if means.user.is_some() && (means.landlock == 0 || !self.kernel.carries_capabilities) {
            // This user has no capability that would let it open `/dev/stdout` and the like.
            for end in &child_ends {
                let _ = rustix::fs::fchmod(end, rustix::fs::Mode::from_raw_mode(0o666));
            }
        }
        let task_ceiling =
            identity::task_ceiling(&means, limits.processes) + self.census.uncollected();
        let plan = spawn::Plan {
            words: &request.words,
            environment: &environment::of_command(&self.directory, &limits, &policy.passed_on)?,
            current_dir,
            streams: child_ends,
            resource_limits: spawn::resource_limits(&limits, task_ceiling),
            identity: identity::Identity::new(
                self.means,
                self.kernel,
                policy.reach,
                policy.builder,
            )?,
            ruleset: policy.ruleset.as_ref().map(AsFd::as_fd),
        };
        let leader = match spawn::start(plan)? {
            Ok(leader) => leader,
            Err(errno) => return Ok(Some(Reply::CannotStart { errno })),
        };
        let mut directories = vec![self.directory.as_path()];
        if policy
            .writable
            .iter()
            .any(|tree| current_dir.starts_with(tree))
        {
            directories.push(current_dir);
        }
        let watch = watch::Watch {
            tree: tree::Tree::new(leader, &mut self.census, &self.child_events),
            streams,
            limits,
            directories,
            shared_task_ceiling: means.user.is_none().then_some(task_ceiling),
        };
        let outcome = watch.until_end()?;
        if let (Some(owner), None) = (self.means.user, means.user) {
            // The next command may not be root, and must be able to use what this one made.
            files::hand_over(&self.directory, owner)?;
        }
        Ok(outcome.map(Reply::Ran))
    }

    fn prepare(&self, policy: Policy) -> io::Result<Prepared> {
        let writable = policy.grants.iter();
        let writable = writable.filter(|(_, right)| *right == Right::Write);
        Ok(Prepared {
            ruleset: ruleset::build(self.means.landlock, &policy.grants, &self.directory)?,
            writable: writable.map(|(path, _)| path.into()).collect(),
            passed_on: policy.environment,
            reach: policy.reach,
            builder: policy.builder,
        })
    }
}
