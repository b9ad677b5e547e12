//! An archive that `tar` or `unzip` opens is unpacked rightly, or refused by name.

use std::process::Command;

use super::super::with_suite;
use super::{MAKEFILE, PERFECT, lenient};
use crate::support::{Workspace, finish};

/// A submission's name, a script that writes it to `$out` from the project `hw`, and the reason
/// for which it is refused, if it is.
type Packing = (&'static str, &'static str, Option<&'static str>);

fn assert_packings(packings: &[Packing]) {
    let workspace = with_suite();
    workspace.write("class/.keep", "");
    let mut rows = Vec::new();
    for (name, script, refusal) in packings {
        let project = Workspace::new();
        project.write("hw/Makefile", MAKEFILE);
        project.write("hw/source", PERFECT);
        project.write("older", lenient());
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(project.path(""));
        let packed = finish(shell.env("out", workspace.path(&format!("class/{name}"))));
        assert_eq!(packed.exit, Some(0), "{name}: {packed:#?}");
        let id = name.split('.').next().unwrap();
        rows.push(match refusal {
            None => (format!("{id} graded 100.0"), ""),
            Some(reason) => (format!("{id} ungraded null"), *reason),
        });
    }
    workspace.run_class("--experiments 0");
    workspace.assert_outcomes(&Vec::from_iter(rows.iter().map(|(row, it)| (&**row, *it))));
}

#[test(needs = program("tar").and(program("gzip")).and(program("bzip2")).and(program("xz")))]
fn what_follows_a_compressed_stream_is_read_as_its_tool_reads_it() {
    assert_packings(&[
        ("padded.tgz", "(tar cz hw; head -c 3 /dev/zero) >$out", None),
        ("signed.tbz", "(tar cj hw; echo signature) >$out", None),
        (
            "aligned.txz",
            "(tar cJ hw; head -c 512 /dev/zero) >$out",
            None,
        ),
        (
            "blocks.tgz",
            "tar c hw | split -b 700 --filter gzip >$out",
            None,
        ),
        (
            "parallel.tbz",
            "tar c hw | split -b 700 --filter bzip2 >$out",
            None,
        ),
        (
            "joined.tgz",
            "(tar cz hw; tar cz older) >$out",
            Some("several tar files"),
        ),
        ("cut.tbz", "tar cj hw | head -c -5 >$out", Some("damaged")),
        (
            "old.tlz",
            "tar c hw | xz -0 -F lzma >$out",
            Some("its format is LZMA"),
        ),
        (
            "nothing.tgz",
            "tar czf $out -T /dev/null",
            Some("holds no files"),
        ),
    ]);
}

#[test(needs = program("tar"))]
fn every_kind_of_tar_entry_gives_its_file_or_is_named() {
    assert_packings(&[
        (
            "twice.tar",
            "ln hw/source hw/same; tar cf $out hw hw/source",
            None,
        ),
        (
            "linked.tar",
            "mkdir hw/.git; ln hw/source hw/.git/a; tar cf $out hw/.git hw/source hw/Makefile",
            None,
        ),
        (
            "updated.tar",
            "ln hw/source hw/a; tar cf $out hw/a hw/source hw/Makefile; mv older hw/a; tar rf $out hw/a",
            None,
        ),
        (
            "chain.tar",
            "cd hw; mkdir d; mv source d/a; ln -s d z; ln -s z/a y; ln -s y source; tar cf $out .",
            None,
        ),
        ("labelled.tar", "tar cf $out -V homework -g state hw", None),
        (
            "long.tar",
            "d=$(printf %0150d 0); mv hw $d; tar cf $out --pax-option 'comment:=a\nb' -H pax $d",
            None,
        ),
        (
            "quoting.tar",
            "tar cf $out -H pax --pax-option 'comment:=a\n13 path=else\nb' hw",
            Some("line break in its pax header"),
        ),
        ("holes.tar", "truncate -s 1M hw/data; tar cSf $out hw", None),
        (
            "pax.tar",
            "truncate -s 1M hw/data; tar cSf $out -H pax hw",
            Some("hw/data is a sparse file"),
        ),
    ]);
}

#[test(needs = program("zip"))]
fn every_form_of_zip_gives_its_files_or_is_named() {
    assert_packings(&[
        ("wide.zip", "zip -qr -fz $out hw", None),
        (
            "piped.zip",
            "zip -qr - hw | cat - /dev/zero | head -c 10240 >$out",
            None,
        ),
        ("stub.zip", "zip -qr a hw; cat older a.zip >$out", None),
        ("locked.zip", "zip -qr -P word $out hw", Some("password")),
        (
            "method.zip",
            "seq 999 >hw/data; zip -qr -Z bzip2 $out hw",
            Some("compressed with bzip2"),
        ),
        (
            "joined.zip",
            "zip -qr a hw; zip -q b older; cat a.zip b.zip >$out",
            Some("several zip files"),
        ),
        (
            "part.zip",
            "seq 20000 >hw/data; zip -qr0 -s 64k a hw; cp a.zip $out",
            Some("split into parts"),
        ),
    ]);
}
