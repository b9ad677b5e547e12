//! Turns grants into a Landlock ruleset, which is built once and entered by each command.

use std::ffi::OsString;
use std::io;
use std::os::fd::OwnedFd;
use std::path::Path;

use landlock::{
    ABI, Access, AccessFs, BitFlags, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetError, Scope,
    path_beneath_rules,
};

use crate::system::process::protocol::Right;

/// The newest version whose rights we have considered. The crate leaves out what a kernel lacks.
const KNOWN: ABI = ABI::V6;

/// `None` if the kernel has no Landlock.
pub fn build(
    kernel_abi: u32,
    grants: &[(OsString, Right)],
    work_dir: &Path,
) -> io::Result<Option<OwnedFd>> {
    if kernel_abi == 0 {
        return Ok(None);
    }
    let grants = grants.iter().map(|(path, right)| (Path::new(path), *right));
    match create(grants.chain([(work_dir, Right::Write)])) {
        Ok(None) => Err(io::Error::other("Landlock made no ruleset")),
        created => created.map_err(io::Error::other),
    }
}

fn create<'a>(
    grants: impl Iterator<Item = (&'a Path, Right)>,
) -> Result<Option<OwnedFd>, RulesetError> {
    let mut ruleset = Ruleset::default()
        .handle_access(AccessFs::from_all(KNOWN))?
        .scope(Scope::Signal)?
        .create()?;
    for (path, right) in grants {
        ruleset = ruleset.add_rules(path_beneath_rules([path], rights(right)))?;
    }
    Ok(ruleset.into())
}

fn rights(right: Right) -> BitFlags<AccessFs> {
    match right {
        Right::List => AccessFs::ReadDir.into(),
        Right::Read => AccessFs::from_read(KNOWN),
        Right::Device => AccessFs::from_file(KNOWN),
        Right::Write => AccessFs::from_all(KNOWN),
    }
}
