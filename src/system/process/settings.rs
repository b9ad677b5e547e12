//! What staff can change about containment, on the command line or in the course file.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Eq, clap::Args, Serialize, Deserialize)]
#[command(next_help_heading = "Containment")]
#[group(id = "containment")]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    /// Let submissions read and run this file or folder
    #[arg(long, value_name = "PATH")]
    pub allow_read: Vec<PathBuf>,

    /// Let submissions change this file or folder
    #[arg(long, value_name = "PATH")]
    pub allow_write: Vec<PathBuf>,

    /// Pass this environment variable on to submissions
    #[arg(long, value_name = "NAME")]
    pub allow_env: Vec<String>,

    /// Let submissions use the network
    #[arg(long)]
    pub allow_network: bool,

    /// Refuse to grade if this machine lacks any protection
    #[arg(long)]
    pub require_containment: bool,
}

impl Settings {
    /// Everything that either asks for.
    pub fn merged(mut self, other: Settings) -> Settings {
        self.allow_read.extend(other.allow_read);
        self.allow_write.extend(other.allow_write);
        self.allow_env.extend(other.allow_env);
        self.allow_network |= other.allow_network;
        self.require_containment |= other.require_containment;
        self
    }
}

/// Settings from a file in `base`, with their paths made relative to the working directory.
pub fn rebased(mut settings: Settings, base: &Path) -> Settings {
    for path in (settings.allow_read.iter_mut()).chain(&mut settings.allow_write) {
        *path = base.join(&path);
    }
    settings
}
