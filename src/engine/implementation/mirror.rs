//! Some compilers read files relative to their own folder. They get links to those files in
//! their fresh working directory, so that they never run, or write, in the folder itself.

use std::fs;
use std::io::{self, ErrorKind};
use std::os::unix::fs::symlink;
use std::path::{Component, Path};

/// Links each entry of `folder` into `work`, except what is there already and the top entries of
/// `outputs`, which the compiler must create for itself.
pub(super) fn mirror(folder: &Path, work: &Path, outputs: &[String]) -> io::Result<()> {
    let tops = outputs.iter().filter_map(|output| {
        let mut parts = Path::new(output).components();
        parts.find(|part| *part != Component::CurDir)
    });
    let tops: Vec<_> = tops.map(Component::as_os_str).collect();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (name, original) = (entry.file_name(), entry.path());
        let link = work.join(&name);
        if tops.contains(&name.as_os_str()) {
            continue;
        }
        match symlink(&original, &link) {
            // The input's directory, whose other files are wanted too.
            Err(e)
                if e.kind() == ErrorKind::AlreadyExists && link.is_dir() && original.is_dir() =>
            {
                mirror(&original, &link, &[])?;
            }
            Err(e) if e.kind() == ErrorKind::AlreadyExists => {}
            linked => linked?,
        }
    }
    Ok(())
}
