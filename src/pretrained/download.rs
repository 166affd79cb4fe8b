//! Downloads one file, and goes on from where it stopped if the connection fails.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::thread;
use std::time::Duration;

use ureq::http::{Response, StatusCode, Uri, header};
use ureq::{Agent, Body};

/// How many tries in a row may bring nothing. Each waits twice as long as the last.
const MAX_FAILURES: u32 = 5;

const MAX_REDIRECTS: usize = 10;

/// The hub's limits on requests hold for five minutes at a time.
const LONGEST_WAIT: Duration = Duration::from_secs(300);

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
    /// The hub has said when to try again.
    Postponed(io::Error, Duration),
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
                Err(Failure::Postponed(_, wait)) if failures < MAX_FAILURES => thread::sleep(wait),
                Err(
                    Failure::Passing(error)
                    | Failure::Postponed(error, _)
                    | Failure::Lasting(error),
                ) => return Err(error),
            }
        }
        Ok(())
    }

    fn resume(&self, partial: &mut File) -> Result<(), Failure> {
        let mut done = partial.metadata().map_err(Failure::Lasting)?.len();
        let reply = self.request_from(done)?;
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

    /// Follows redirects. The token goes only to the scheme, host and port that it is for.
    fn request_from(&self, start: u64) -> Result<Response<Body>, Failure> {
        let invalid = |cause: &str| Failure::Lasting(io::Error::other(cause.to_owned()));
        let first: Uri = self.address.parse().map_err(|_| invalid("HF_ENDPOINT is no address"))?;
        let mut address = first.clone();
        for _ in 0..=MAX_REDIRECTS {
            let mut request = self.agent.get(&address);
            let is_same_origin =
                address.scheme() == first.scheme() && address.authority() == first.authority();
            if let Some(token) = self.token.filter(|_| is_same_origin) {
                request = request.header(header::AUTHORIZATION, format!("Bearer {token}"));
            }
            if start > 0 {
                request = request.header(header::RANGE, format!("bytes={start}-"));
            }
            let reply = request.call()?;
            if reply.status().is_success() {
                return Ok(reply);
            } else if !reply.status().is_redirection() {
                return Err(Failure::of_refusal(&reply));
            }
            let next = text_of(&reply, header::LOCATION).and_then(|to| resolved(&address, to));
            address = next.ok_or_else(|| invalid("a redirect leads nowhere"))?;
        }
        Err(invalid("there are too many redirects"))
    }

    fn show(&self, done: u64) {
        let Some(label) = &self.label else { return };
        // On a terminal, each line takes the place of the last.
        let back = if done > 0 && io::stderr().is_terminal() { "\x1b[F" } else { "" };
        let _ = writeln!(io::stderr(), "{back}downloading {label}: {}%", 100 * done / self.size);
    }
}

fn text_of(reply: &Response<Body>, name: header::HeaderName) -> Option<&str> {
    reply.headers().get(name)?.to_str().ok()
}

/// The address that a `location` stands for in a reply from `base`.
fn resolved(base: &Uri, location: &str) -> Option<Uri> {
    let scheme = base.scheme_str()?;
    let origin = format!("{scheme}://{}", base.authority()?);
    let whole = if location.starts_with("http://") || location.starts_with("https://") {
        location.to_owned()
    } else if location.starts_with("//") {
        format!("{scheme}:{location}")
    } else if location.starts_with('/') {
        origin + location
    } else {
        format!("{origin}{}/{location}", base.path().rsplit_once('/')?.0)
    };
    whole.parse().ok()
}

impl Failure {
    fn of_refusal(reply: &Response<Body>) -> Self {
        let seconds = text_of(reply, header::RETRY_AFTER).and_then(|it| it.trim().parse().ok());
        match (Self::from(ureq::Error::StatusCode(reply.status().as_u16())), seconds) {
            (Self::Passing(error), Some(seconds)) => {
                Self::Postponed(error, Duration::from_secs(seconds).min(LONGEST_WAIT))
            }
            (failure, _) => failure,
        }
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
