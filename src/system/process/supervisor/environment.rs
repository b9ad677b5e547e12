//! The variables that a command starts with.
//!
//! A runtime that sizes itself by the host would let garbage pile up beyond the memory limit, and
//! start threads beyond the process limit. So each is told what it has. GHC's is not: it grows only
//! with what is live, and most of its programs refuse to start if `GHCRTS` is set.

use std::collections::BTreeMap;
use std::ffi::{CString, OsString};
use std::io;
use std::os::unix::ffi::OsStringExt;
use std::path::Path;

use crate::system::process::Limits;

const JAVA_OPTIONS: &str = "JAVA_TOOL_OPTIONS";

/// What a runtime takes besides its heap: its code, its stacks and its youngest objects.
const RUNTIME_BYTES: u64 = 96 << 20;

/// By these Go, .NET, OpenMP, Python, rayon and tokio count the processors.
const PROCESSOR_COUNTS: [&str; 6] = [
    "GOMAXPROCS",
    "DOTNET_PROCESSOR_COUNT",
    "OMP_NUM_THREADS",
    "PYTHON_CPU_COUNT",
    "RAYON_NUM_THREADS",
    "TOKIO_WORKER_THREADS",
];

/// The same on every machine, and enough for a build to overlap its steps.
const PROCESSORS: &str = "2";

/// What staff have `passed_on` takes the place of our own setting.
pub fn of_command(
    directory: &Path,
    limits: &Limits,
    passed_on: &[(OsString, OsString)],
) -> io::Result<Vec<CString>> {
    let heap = heap_within(limits.memory);
    let mut variables = BTreeMap::<OsString, OsString>::from([
        ("HOME".into(), directory.into()),
        ("TMPDIR".into(), directory.into()),
        // Encodings must not depend on who grades. LANG would load a dozen more files.
        ("LC_CTYPE".into(), "C.UTF-8".into()),
        (
            JAVA_OPTIONS.into(),
            java_options(directory, limits.memory).into(),
        ),
        (
            "NODE_OPTIONS".into(),
            format!("--max-old-space-size={}", heap >> 20).into(),
        ),
        ("GOMEMLIMIT".into(), heap.to_string().into()),
        ("DOTNET_GCHeapHardLimit".into(), format!("{heap:x}").into()),
    ]);
    variables.extend(PROCESSOR_COUNTS.map(|name| (name.into(), PROCESSORS.into())));
    variables.extend(passed_on.iter().cloned());
    let assignment = |(name, value): (OsString, OsString)| {
        Ok(CString::new([name, value].join("=".as_ref()).into_vec())?)
    };
    variables.into_iter().map(assignment).collect()
}

fn heap_within(memory: u64) -> u64 {
    let reserve = RUNTIME_BYTES.max(memory / 4);
    memory - reserve.min(memory / 2)
}

/// Unlike `-Xmx` or the name of a collector, these cannot clash with a launcher's own options.
fn java_options(directory: &Path, memory: u64) -> String {
    let percent = heap_within(memory) / (memory / 100).max(1);
    [
        "-XX:+IgnoreUnrecognizedVMOptions",
        &format!("-XX:MaxRAM={memory} -XX:MaxRAMPercentage={percent}.0"),
        // With one processor it takes the serial collector, which needs the least memory.
        "-XX:ActiveProcessorCount=1",
        // Its optimising compiler only costs time in a run as short as these.
        "-XX:TieredStopAtLevel=1",
        // It ignores TMPDIR, and would keep its counters in /tmp.
        "-XX:-UsePerfData",
        &format!("\"-Djava.io.tmpdir={}\"", directory.display()),
    ]
    .join(" ")
}

/// Takes off the line with which a JVM announces the options that we gave it.
pub fn without_java_notice(stderr: &[u8]) -> &[u8] {
    let notice = format!("Picked up {JAVA_OPTIONS}: ");
    match memchr::memchr(b'\n', stderr) {
        Some(end) if stderr.starts_with(notice.as_bytes()) => &stderr[end + 1..],
        _ => stderr,
    }
}
