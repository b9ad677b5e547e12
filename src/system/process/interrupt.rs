//! Ctrl-C and SIGTERM.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From now on, SIGINT and SIGTERM end every command with [`Interrupted`](super::Error), so that
/// the grader can clean up before it exits. A second Ctrl-C ends the grader at once; its
/// supervisors then clean up by themselves, as they do whenever it dies.
pub fn stop_on_signals() {
    static INSTALLED: LazyLock<io::Result<()>> = LazyLock::new(|| {
        let pressed = Arc::default();
        flag::register_conditional_default(SIGINT, Arc::clone(&pressed))?;
        flag::register(SIGINT, pressed)?;
        for signal in [SIGINT, SIGTERM] {
            flag::register_usize(signal, Arc::clone(&RECEIVED), signal as usize)?;
        }
        Ok(())
    });
    LazyLock::force(&INSTALLED);
}

/// The signal that asked the grader to stop, if one has.
pub fn interruption() -> Option<i32> {
    match RECEIVED.load(Ordering::Relaxed) {
        0 => None,
        signal => Some(signal as i32),
    }
}
