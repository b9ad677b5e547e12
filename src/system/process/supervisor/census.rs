//! Finds the supervisor's descendants in `/proc`, and what they use.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::io;
use std::os::unix::fs::DirEntryExt;
use std::time::Duration;

use rustix::param::{clock_ticks_per_second, page_size};
use rustix::process::{Pid, getpid};

pub struct Census {
    /// Processes that are not ours, and so never will be, with the inodes that tell them from
    /// later holders of their ids. Skipping them keeps a census cheap on a busy machine.
    strangers: HashSet<(Pid, u64)>,
    out_of_memory_kills: u64,
    /// If not, orphans go to another parent, and are known by being in our session.
    pub adopts_orphans: bool,
    /// How many processes the machine had at the last census.
    listed: u64,
}

pub struct Process {
    pub pid: Pid,
    parent: Option<Pid>,
    pub group: Option<Pid>,
    session: Option<Pid>,
    /// It only waits to be collected by its parent.
    has_ended: bool,
    /// Its own time, and that of the children that it has waited for.
    pub cpu: Duration,
    pub threads: u64,
    pub resident: u64,
}

impl Census {
    pub fn new(adopts_orphans: bool) -> Self {
        Census {
            adopts_orphans,
            listed: 0,
            strangers: HashSet::new(),
            out_of_memory_kills: out_of_memory_kills(),
        }
    }

    /// Every descendant.
    pub fn take(&mut self) -> io::Result<Vec<Process>> {
        let mut strangers = HashSet::new();
        let mut children: HashMap<_, Vec<_>> = HashMap::new();
        self.listed = 0;
        for entry in fs::read_dir("/proc")?.flatten() {
            let number = entry.file_name().to_str().and_then(|id| id.parse().ok());
            let Some(pid) = number.and_then(Pid::from_raw) else {
                continue;
            };
            self.listed += 1;
            if self.strangers.contains(&(pid, entry.ino())) {
                strangers.insert((pid, entry.ino()));
            } else if let Some(process) = Process::read(pid) {
                let siblings = children.entry(self.parent_of(&process)).or_default();
                siblings.push((process, entry.ino()));
            }
        }
        let ours = descendants(&mut children, vec![Some(getpid())]);
        // A process whose parent ended during the listing belongs to neither side this time.
        let known = strangers.iter().map(|&(pid, _)| Some(pid));
        let others = descendants(&mut children, known.chain([None]).collect());
        strangers.extend(others.iter().map(|(other, inode)| (other.pid, *inode)));
        strangers.retain(|&(pid, _)| pid != getpid());
        self.strangers = strangers;
        Ok(ours.into_iter().map(|(process, _)| process).collect())
    }

    /// At most this many orphans of earlier commands have ended and not been collected, as happens
    /// in a container with no `init`. The kernel still counts them among their user's processes.
    pub fn uncollected(&self) -> u64 {
        if self.adopts_orphans { 0 } else { self.listed }
    }

    /// Its parent, or else the supervisor for one that the supervisor could not have adopted.
    fn parent_of(&self, process: &Process) -> Option<Pid> {
        let is_ours = || process.session == Some(getpid()) && process.pid != getpid();
        if !self.adopts_orphans && !process.has_ended && is_ours() {
            return Some(getpid());
        }
        process.parent
    }

    /// Whether the kernel has killed anything for want of memory since this was last asked.
    pub fn memory_ran_out(&mut self) -> bool {
        let before = std::mem::replace(&mut self.out_of_memory_kills, out_of_memory_kills());
        self.out_of_memory_kills > before
    }
}

/// A process, and the inode of its directory.
type Listed = (Process, u64);

fn descendants(
    children: &mut HashMap<Option<Pid>, Vec<Listed>>,
    mut parents: Vec<Option<Pid>>,
) -> Vec<Listed> {
    let mut found = Vec::new();
    while let Some(parent) = parents.pop() {
        for child in children.remove(&parent).unwrap_or_default() {
            parents.push(Some(child.0.pid));
            found.push(child);
        }
    }
    found
}

impl Process {
    /// `None` if the process has gone.
    fn read(pid: Pid) -> Option<Process> {
        let stat = fs::read(format!("/proc/{pid}/stat")).ok()?;
        // The name, in brackets, is the process's to choose. Fields are numbered as in proc(5).
        let after_name = stat.rsplit(|&byte| byte == b')').next()?;
        let fields: Vec<_> = str::from_utf8(after_name)
            .ok()?
            .split_whitespace()
            .collect();
        let field = |number: usize| fields.get(number - 3)?.parse::<u64>().ok();
        let ticks = field(14)? + field(15)? + field(16)? + field(17)?;
        let mut process = Process {
            pid,
            parent: Pid::from_raw(field(4)? as i32),
            group: Pid::from_raw(field(5)? as i32),
            session: Pid::from_raw(field(6)? as i32),
            has_ended: matches!(fields[0], "Z" | "X") && field(20)? <= 1,
            cpu: Duration::from_millis(ticks * 1000 / clock_ticks_per_second()),
            threads: field(20)?.max(1),
            resident: field(24)? * page_size() as u64,
        };
        if process.resident == 0 && process.threads > 1 {
            // The first thread has ended, and the memory shows only under the others.
            let pages = process.each_thread("statm", 1).max().unwrap_or(0);
            process.resident = pages * page_size() as u64;
        }
        Some(process)
    }

    /// Resident memory with shared pages divided among their users. It is slow to find out.
    pub fn fair_share(&self) -> u64 {
        match fs::read_to_string(format!("/proc/{}/smaps_rollup", self.pid)) {
            Ok(rollup) => number_after(&rollup, "Pss:").map_or(self.resident, |kib| kib * 1024),
            Err(_) => Process::read(self.pid).map_or(0, |now| now.resident),
        }
    }

    /// The longest that any of its threads has been ready to run and kept waiting.
    pub fn starved(&self) -> Duration {
        Duration::from_nanos(self.each_thread("schedstat", 1).max().unwrap_or(0))
    }

    fn each_thread(&self, file: &str, column: usize) -> impl Iterator<Item = u64> {
        let threads = fs::read_dir(format!("/proc/{}/task", self.pid));
        threads.into_iter().flatten().filter_map(move |thread| {
            let line = fs::read_to_string(thread.ok()?.path().join(file)).ok()?;
            line.split_whitespace().nth(column)?.parse().ok()
        })
    }
}

fn out_of_memory_kills() -> u64 {
    let statistics = fs::read_to_string("/proc/vmstat").unwrap_or_default();
    number_after(&statistics, "oom_kill ").unwrap_or(0)
}

fn number_after(text: &str, label: &str) -> Option<u64> {
    let rest = text.lines().find_map(|line| line.strip_prefix(label))?;
    rest.split_whitespace().next()?.parse().ok()
}
