//! Each limit has its own ending, and counts every process of the command.

use std::time::Duration;

use oat_grade::process::{Command, Ending, Limit, Limits};

use super::scene::{Scene, Submission, roomy, running};

const MIB: u64 = 1 << 20;

#[track_caller]
fn check(limits: Limits, modes: &[&[&str]], limit: Limit) {
    let scene = Scene::new();
    let hostile = Submission::hostile(&scene);
    for mode in modes {
        let outcome = hostile.run(limits, mode);
        assert_eq!(outcome.ending, Ending::Exceeded(limit), "{mode:?}");
        assert!(outcome.stdout.len().max(outcome.stderr.len()) as u64 <= limits.output);
        assert_eq!(outcome.deserves_retry(), limit == Limit::WallTime);
        assert!(running(&scene.path("submission/hostile")).is_empty());
        hostile.dir.clear().unwrap();
    }
}

#[test]
fn spinning_passes_the_cpu_limit() {
    let cpu = Duration::from_millis(200);
    let modes: &[&[_]] = &[&["spin"], &["spin-in-child"]];
    check(Limits { cpu, ..roomy() }, modes, Limit::CpuTime);
}

#[test]
fn hanging_passes_the_wall_limit_and_no_descendant_survives() {
    let wall = Duration::from_millis(300);
    check(Limits { wall, ..roomy() }, &[&["hang"]], Limit::WallTime);
}

#[test]
fn memory_is_counted_over_the_whole_tree() {
    let memory = 80 * MIB;
    let modes: &[&[_]] = &[&["hog"], &["hog-together"], &["hog-headless"]];
    check(Limits { memory, ..roomy() }, modes, Limit::Memory);
}

#[test]
fn processes_and_threads_are_counted() {
    let limits = Limits {
        processes: 20,
        ..roomy()
    };
    check(limits, &[&["fork"], &["threads"]], Limit::Processes);
}

#[test]
fn output_is_capped_while_it_is_read() {
    let output = MIB;
    let modes: &[&[_]] = &[&["flood", "1"], &["flood", "2"]];
    check(Limits { output, ..roomy() }, modes, Limit::Output);
}

#[test]
fn files_are_capped_singly_and_together() {
    let limits = Limits {
        file_size: 4 * MIB,
        ..roomy()
    };
    let modes: &[&[_]] = &[&["big-file"], &["many-files"], &["dig"]];
    check(limits, modes, Limit::FileSize);
}

#[test]
fn a_crash_and_reserved_address_space_are_no_breach() {
    let scene = Scene::new();
    let hostile = Submission::hostile(&scene);
    let crash = hostile.run(roomy(), &["crash"]);
    assert_eq!(crash.ending, Ending::Signalled(libc::SIGSEGV));
    assert!(hostile.run(roomy(), &["reserve"]).succeeded());
}

#[test]
fn a_kill_that_is_not_ours_deserves_a_retry() {
    let dir = Scene::new().sandbox().work_dir().unwrap();
    let killed = Command::new("sh", roomy()).args(["-c", "kill -KILL $$"]);
    assert!(dir.run(&killed).unwrap().deserves_retry());
}

#[test]
fn a_neighbour_that_forks_disturbs_nobody() {
    let scene = Scene::new();
    let hostile = Submission::hostile(&scene);
    let limits = Limits {
        processes: 20,
        ..roomy()
    };
    std::thread::scope(|scope| {
        scope.spawn(|| (0..5).for_each(|_| drop(hostile.run(limits, &["fork"]))));
        let dir = hostile.sandbox.work_dir().unwrap();
        let honest = Command::new("sh", limits).args(["-ec", "echo a | cat | cat"]);
        for _ in 0..10 {
            assert!(dir.run(&honest).unwrap().succeeded());
        }
    });
}

#[test]
fn a_megabyte_on_each_stream_finishes_normally() {
    let limits = Limits {
        output: MIB,
        ..roomy()
    };
    let outcome = Submission::hostile(&Scene::new()).run(limits, &["talk"]);
    assert!(outcome.succeeded());
    let lengths = [outcome.stdout.len(), outcome.stderr.len()];
    assert_eq!(lengths, [MIB as usize; 2]);
}

#[test]
fn feeding_and_draining_overlap() {
    let dir = Scene::new().sandbox().work_dir().unwrap();
    let input: Vec<u8> = (0..=255).cycle().take(2 * MIB as usize).collect();
    let run = |program| dir.run(&Command::new(program, roomy()).stdin(&input));
    assert!(run("cat").unwrap().stdout == input);
    assert!(run("true").unwrap().succeeded());
}
