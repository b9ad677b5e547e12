//! The limits that staff can set, under the same names in the course file and on the command line.

use std::num::NonZeroU32;
use std::str::FromStr;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::system::process::Limits;

/// Wall time allowed for each second of CPU time, so that a busy machine fails nobody.
const WALL_PER_CPU: u32 = 3;

const MIB: u64 = 1 << 20;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, clap::Args)]
#[serde(default, deny_unknown_fields)]
#[command(next_help_heading = "Limits")]
pub struct LimitChoices {
    /// CPU time for each run of the compiler or of a program [default: 10]
    #[arg(long, value_name = "SECONDS")]
    pub timeout: Option<Seconds>,
    /// Wall time for each run [default: 3 times --timeout]
    #[arg(long, value_name = "SECONDS")]
    pub wall_timeout: Option<Seconds>,
    /// Memory for each run [default: 1024]
    #[arg(long, value_name = "MIB")]
    pub memory: Option<NonZeroU32>,
    /// Processes and threads for each run [default: 256]
    #[arg(long, value_name = "N")]
    pub processes: Option<NonZeroU32>,
    /// Size of a file that a run writes [default: 64]
    #[arg(long, value_name = "MIB")]
    pub file_size: Option<NonZeroU32>,
    /// Output of a run on each of stdout and stderr [default: 4]
    #[arg(long, value_name = "MIB")]
    pub output_size: Option<NonZeroU32>,
    /// Stop grading after this long, and report the remaining cases as not run
    #[arg(long, value_name = "SECONDS")]
    pub deadline: Option<Seconds>,
    /// How many further programs the compiler may be given to find its bugs; 0 switches that off
    /// [default: 40% of the work of the cases, and at least 400]
    #[arg(long, value_name = "N")]
    pub experiments: Option<u32>,
}

impl LimitChoices {
    pub fn per_command(&self) -> Limits {
        let default = Limits::default();
        let bytes = |mib: NonZeroU32| u64::from(mib.get()) * MIB;
        let cpu = self.timeout.map_or(default.cpu, Seconds::duration);
        Limits {
            cpu,
            wall: (self.wall_timeout).map_or(cpu * WALL_PER_CPU, Seconds::duration),
            memory: self.memory.map_or(default.memory, bytes),
            processes: self.processes.map_or(default.processes, NonZeroU32::get),
            file_size: self.file_size.map_or(default.file_size, bytes),
            output: self.output_size.map_or(default.output, bytes),
        }
    }

    pub(super) fn over(self, file: Self) -> Self {
        Self {
            timeout: self.timeout.or(file.timeout),
            wall_timeout: self.wall_timeout.or(file.wall_timeout),
            memory: self.memory.or(file.memory),
            processes: self.processes.or(file.processes),
            file_size: self.file_size.or(file.file_size),
            output_size: self.output_size.or(file.output_size),
            deadline: self.deadline.or(file.deadline),
            experiments: self.experiments.or(file.experiments),
        }
    }
}

/// A positive length of time that is safe to add to the clock.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub struct Seconds(f64);

impl Seconds {
    const RANGE: &str = "give a number of seconds from 0.001 to 10000000";

    pub fn duration(self) -> Duration {
        Duration::from_secs_f64(self.0)
    }
}

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Self, Self::Error> {
        let in_range = (0.001..=1e7).contains(&seconds);
        in_range.then_some(Self(seconds)).ok_or(Self::RANGE)
    }
}

impl FromStr for Seconds {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse::<f64>().or(Err(Self::RANGE))?.try_into()
    }
}
