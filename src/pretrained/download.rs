//! Downloads one file, and goes on from where it stopped if the connection fails.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::thread;
use std::time::Duration;

use ureq::Agent;
use ureq::http::StatusCode;

/// How many tries in a row may bring nothing. Each waits twice as long as the last.
const MAX_FAILURES: u32 = 5;

/// Progress is shown after each so many bytes.
const STEP: u64 = 50_000_000;

pub(super) struct Download<'a> {
    pub(super) agent: Agent,
    pub(super) address: String,
    pub(super) token: Option<&'a str>,
    pub(super) size: u64,
    /// The wait after the first failure.
    pub(super) pause: Duration,
    /// What to call it while progress is shown.
    pub(super) label: Option<String>,
}

enum Failure {
    Passing(io::Error),
    Lasting(io::Error),
}

impl Download<'_> {
    /// Appends to `partial` until it is whole.
    pub(super) fn complete(&self, partial: &mut File) -> io::Result<()> {
        let mut furthest = partial.metadata()?.len();
        let mut failures = 0;
        while furthest < self.size {
            let outcome = self.resume(partial);
            let length = partial.metadata()?.len();
            failures = if length > furthest { 0 } else { failures + 1 };
            furthest = furthest.max(length);
            match outcome {
                Ok(()) => break,
                Err(Failure::Passing(_)) if failures < MAX_FAILURES => {
                    thread::sleep(self.pause * (1 << failures) / 2);
                }
                Err(Failure::Passing(error) | Failure::Lasting(error)) => return Err(error),
            }
        }
        Ok(())
    }

    fn resume(&self, partial: &mut File) -> Result<(), Failure> {
        let mut done = partial.metadata().map_err(Failure::Lasting)?.len();
        let mut request = self.agent.get(&self.address);
        if let Some(token) = self.token {
            request = request.header("authorization", format!("Bearer {token}"));
        }
        if done > 0 {
            request = request.header("range", format!("bytes={done}-"));
        }
        let reply = request.call().map_err(Failure::from)?;
        if reply.status() != StatusCode::PARTIAL_CONTENT {
            partial.set_len(0).map_err(Failure::Lasting)?;
            done = 0;
        }
        let expected = self.size - done;
        if let Some(length) = reply.body().content_length().filter(|&it| it != expected) {
            let cause =
                format!("the reply has {length} bytes, and not {expected}; is a proxy in the way?");
            return Err(Failure::Lasting(io::Error::other(cause)));
        }
        let mut body = reply.into_body().into_reader().take(expected);
        loop {
            self.show(done);
            let length =
                io::copy(&mut (&mut body).take(STEP), partial).map_err(Failure::Passing)?;
            done += length;
            if length < STEP {
                return Ok(());
            }
        }
    }

    fn show(&self, done: u64) {
        let Some(label) = &self.label else { return };
        // On a terminal, each line takes the place of the last.
        let back = if done > 0 && io::stderr().is_terminal() { "\x1b[F" } else { "" };
        let _ = writeln!(io::stderr(), "{back}downloading {label}: {}%", 100 * done / self.size);
    }
}

impl From<ureq::Error> for Failure {
    fn from(error: ureq::Error) -> Self {
        use ureq::Error::{ConnectionFailed, Io, StatusCode, Timeout};

        match error {
            StatusCode(408 | 429 | 500..) | Io(_) | Timeout(_) | ConnectionFailed => {
                Self::Passing(error.into_io())
            }
            _ => Self::Lasting(error.into_io()),
        }
    }
}
