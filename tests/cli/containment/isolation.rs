//! What a submission cannot reach.

use std::fs;
use std::net::{TcpListener, UdpSocket};
use std::os::unix::fs::{MetadataExt, symlink};
use std::os::unix::net::{UnixDatagram, UnixListener};

use oat_grade::process::{Command, Error, Paths, Protection, Sandbox, Settings};

use super::scene::{REFUSED, Scene, Submission, grader, roomy, set_mode, text};

#[test(needs = protection(Protection::Files))]
fn answers_results_and_other_submissions_are_unreadable() {
    let scene = Scene::new();
    let secrets = [
        "suite",
        "out",
        "submission/suite",
        "submission/out",
        "other",
    ];
    let secrets = secrets.map(|folder| scene.file(&format!("{folder}/secret"), "42"));
    let own = scene.file("submission/data/own", "1");
    symlink(&secrets[0], scene.path("submission/shortcut")).unwrap();
    let hostile = Submission::hostile(&scene);
    let neighbour = hostile.sandbox.work_dir().unwrap();
    neighbour.write("secret", b"42").unwrap();

    assert!(hostile.attempt("read", own).succeeded());
    for secret in secrets.iter().chain([&neighbour.path().join("secret")]) {
        let folder = secret.parent().unwrap();
        assert_eq!(
            hostile.attempt("read", secret).ending,
            REFUSED,
            "{secret:?}"
        );
        assert_eq!(
            hostile.attempt("link", secret).ending,
            REFUSED,
            "{secret:?}"
        );
        assert_eq!(
            hostile.attempt("list", folder).ending,
            REFUSED,
            "{secret:?}"
        );
    }
    let outcome = hostile.attempt("read", scene.path("submission/shortcut"));
    assert_eq!(outcome.ending, REFUSED);
    assert!(outcome.denial_hint().unwrap().contains("--allow-read"));
}

#[test(needs = protection(Protection::Files))]
fn naming_or_linking_to_a_forbidden_program_does_not_grant_it() {
    let scene = Scene::new();
    let theirs = scene.script("class/other/oatc", "echo copied");
    let wrapper = scene.script("class/own/oatc", &format!("exec '{}'", theirs.display()));
    let link = scene.path("class/own/link");
    symlink(&theirs, &link).unwrap();
    let sandbox = Sandbox::new(&Settings::default(), &[scene.path("class")]).unwrap();

    let outcome = Submission::new(sandbox.clone(), wrapper).run(roomy(), &[]);
    assert!(outcome.stdout.is_empty() && outcome.denial_hint().is_some());
    let linked = Submission::new(sandbox, link);
    let outcome = linked.dir.run(&linked.command(roomy()));
    assert!(matches!(outcome, Err(Error::CannotStart { .. })));
}

#[test(needs = protection(Protection::Files))]
fn the_grader_itself_is_out_of_reach() {
    let scene = Scene::new();
    let hostile = Submission::hostile(&scene);
    let pid = std::process::id();
    for file in ["exe", "environ", "mem"] {
        let outcome = hostile.attempt("read", format!("/proc/{pid}/{file}"));
        assert_eq!(outcome.ending, REFUSED, "{file}");
    }
    assert_eq!(hostile.attempt("run", grader()).ending, REFUSED);
    assert_eq!(hostile.attempt("prlimit", pid.to_string()).ending, REFUSED);
}

#[test(needs = protection(Protection::Files).and(that(means().seccomp_listener, "seccomp notification")))]
fn nothing_outside_the_work_directory_can_be_changed() {
    let scene = Scene::new();
    let targets = ["submission/own", "out/results.json"].map(|path| scene.file(path, "kept"));
    let hostile = Submission::hostile(&scene);
    let changes = "write truncate open-truncating remove chmod fchmod chmod-link touch";
    for target in &targets {
        let state = || fs::metadata(target).map(|m| (m.mode(), m.len(), m.modified().unwrap()));
        let before = state().unwrap();
        for change in changes.split(' ') {
            assert_eq!(hostile.attempt(change, target).ending, REFUSED, "{change}");
            hostile.dir.clear().unwrap();
        }
        assert_eq!(state().unwrap(), before);
    }
    assert_eq!(hostile.attempt("write", scene.path("new")).ending, REFUSED);

    for change in changes.split(' ') {
        hostile.dir.write("mine", b"").unwrap();
        assert!(hostile.attempt(change, "mine").succeeded(), "{change}");
    }
}

#[test]
fn a_build_may_change_its_own_folder() {
    let scene = Scene::new();
    let folder = scene.file("out/build/configure", "").with_file_name("");
    let sandbox = scene.sandbox();
    let access = sandbox.access(&Paths {
        writable: vec![folder.clone()],
        ..Paths::default()
    });
    let steps = "chmod +x configure && mkdir obj && touch obj/a configure && cp -p obj/a oatc";
    let build = Command::new("sh", roomy()).args(["-c", steps]);
    let build = build.access(&access).current_dir(&folder);
    let outcome = sandbox.work_dir().unwrap().run(&build).unwrap();
    assert!(outcome.succeeded(), "{}", text(&outcome.stderr));
    assert!(folder.join("oatc").exists());
}

#[test(needs = protection(Protection::Network))]
fn there_is_no_network_unless_staff_allow_it() {
    let scene = Scene::new();
    let tcp = TcpListener::bind("127.0.0.1:0").unwrap();
    let udp = UdpSocket::bind("127.0.0.1:0").unwrap();
    let (stream, datagram) = (scene.path("stream"), scene.path("datagram"));
    let _listeners = (
        UnixListener::bind(&stream).unwrap(),
        UnixDatagram::bind(&datagram).unwrap(),
    );
    set_mode(&stream, 0o777);
    set_mode(&datagram, 0o777);
    let online = scene.sandbox_with(Settings {
        allow_network: true,
        ..Settings::default()
    });
    let offline = Submission::hostile(&scene);
    let online = Submission::new(online, scene.hostile());
    for (mode, target) in [
        ("tcp", tcp.local_addr().unwrap().port().to_string()),
        ("udp", udp.local_addr().unwrap().port().to_string()),
        ("unix", stream.display().to_string()),
        ("unix-datagram", datagram.display().to_string()),
    ] {
        assert_eq!(offline.attempt(mode, &target).ending, REFUSED, "{mode}");
        assert!(online.attempt(mode, &target).succeeded(), "{mode}");
    }
}

#[test]
fn a_setting_that_would_expose_the_suite_is_refused() {
    let scene = Scene::new();
    let settings = Settings {
        allow_write: vec![scene.path("")],
        ..Settings::default()
    };
    let refusal = Sandbox::new(&settings, &[scene.path("suite")]).unwrap_err();
    assert!(matches!(refusal, Error::Exposed { .. }));
}
