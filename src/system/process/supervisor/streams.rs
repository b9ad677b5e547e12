//! A command's input and outputs. Nothing here blocks, so feeding and draining overlap.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::OwnedFd;

use rustix::event::{PollFd, PollFlags};
use rustix::fs::{OFlags, fcntl_setfl};
use rustix::pipe::{PipeFlags, pipe_with};

pub struct Streams<'a> {
    /// `None` once closed.
    stdin: Option<File>,
    unsent: &'a [u8],
    outputs: [Output; 2],
    limit: u64,
}

struct Output {
    /// `None` once closed.
    pipe: Option<File>,
    bytes: Vec<u8>,
}

/// Returns our ends, and the command's stdin, stdout and stderr.
pub fn open(stdin: &[u8], limit: u64) -> io::Result<(Streams<'_>, [OwnedFd; 3])> {
    let ours = |end: OwnedFd| fcntl_setfl(&end, OFlags::NONBLOCK).map(|()| Some(File::from(end)));
    let output = |end| {
        let bytes = Vec::new();
        ours(end).map(|pipe| Output { pipe, bytes })
    };
    let pipe = || pipe_with(PipeFlags::CLOEXEC);
    let ((their_in, our_in), (our_out, their_out), (our_err, their_err)) =
        (pipe()?, pipe()?, pipe()?);
    let mut streams = Streams {
        stdin: ours(our_in)?,
        unsent: stdin,
        outputs: [output(our_out)?, output(our_err)?],
        limit,
    };
    streams.feed();
    Ok((streams, [their_in, their_out, their_err]))
}

impl Streams<'_> {
    pub fn interests(&self) -> impl Iterator<Item = PollFd<'_>> {
        let outputs = self.outputs.iter().flat_map(|output| &output.pipe);
        let stdin = self.stdin.iter();
        outputs
            .map(|pipe| PollFd::new(pipe, PollFlags::IN))
            .chain(stdin.map(|pipe| PollFd::new(pipe, PollFlags::OUT)))
    }

    /// Moves whatever can be moved now.
    pub fn pump(&mut self) -> io::Result<()> {
        self.feed();
        for Output { pipe, bytes } in &mut self.outputs {
            let Some(open) = pipe else { continue };
            // One byte more than the limit shows that it was passed.
            let room = self.limit.saturating_add(1) - bytes.len() as u64;
            match open.take(room).read_to_end(bytes) {
                Ok(_) if bytes.len() as u64 > self.limit => {}
                Ok(_) => *pipe = None,
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    fn feed(&mut self) {
        while let Some(pipe) = self.stdin.as_mut().filter(|_| !self.unsent.is_empty()) {
            match pipe.write(self.unsent) {
                Ok(sent) => self.unsent = &self.unsent[sent..],
                Err(error) if error.kind() == ErrorKind::WouldBlock => return,
                // The command need not read its input.
                Err(_) => break,
            }
        }
        self.stdin = None;
    }

    pub fn overflowed(&self) -> bool {
        let is_over = |output: &Output| output.bytes.len() as u64 > self.limit;
        self.outputs.iter().any(is_over)
    }

    /// Stdout and stderr, cut to the limit.
    pub fn finish(self) -> [Vec<u8>; 2] {
        self.outputs.map(|mut output| {
            output.bytes.truncate(self.limit as usize);
            output.bytes
        })
    }
}
