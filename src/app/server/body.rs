//! Bodies on their way in and out.

use std::convert::Infallible;
use std::io::{self, Write};
use std::pin::Pin;
use std::task::{Context, Poll};

use axum::body::{Body, Bytes, HttpBody};
use axum::http::{HeaderMap, HeaderValue, header};
use flate2::write::MultiGzDecoder;
use http_body_util::BodyExt;
use hyper::body::{Frame, SizeHint};
use tokio::sync::OwnedSemaphorePermit;
use tokio::time::timeout;

use super::config::Config;
use super::problem::Problem;

/// A reply is sent, and compressed, this many bytes at a time.
pub(super) const SLICE: usize = 64 << 10;

/// This many packed bytes may be 200 empty members, which take a millisecond or two.
const PACKED_SLICE: usize = 4 << 10;

/// How long a body is, in bytes.
#[derive(Clone, Copy)]
pub(super) enum Length {
    Announced(usize),
    /// So far, packed or unpacked.
    Received(usize),
}

/// Reads a body within the limits of size and time, and unpacks it. `admit` hears its length as it
/// grows, and may refuse it.
pub(super) async fn read(
    mut body: Body,
    headers: &HeaderMap,
    config: &Config,
    mut admit: impl FnMut(Length) -> Result<(), Problem>,
) -> Result<Vec<u8>, Problem> {
    let (limit, patience) = (config.limits.max_body, config.load.body_timeout);
    let mut admit = |length| match length {
        Length::Announced(bytes) | Length::Received(bytes) if bytes > limit => {
            Err(Problem::BodyTooLarge(limit))
        }
        _ => admit(length),
    };
    let announced = usize::try_from(body.size_hint().lower()).unwrap_or(usize::MAX);
    let mut is_coming = !headers.contains_key(header::EXPECT);
    let collect = async {
        let is_gzipped = is_gzipped(headers)?;
        admit(Length::Announced(announced))?;
        is_coming = true;
        let mut bytes = Vec::with_capacity(announced);
        while let Some(frame) = body.frame().await {
            let frame = frame.map_err(|_| {
                Problem::Unreadable("the body is cut short or badly chunked".into())
            })?;
            bytes.extend_from_slice(frame.data_ref().map_or(&[], |data| data));
            admit(Length::Received(bytes.len()))?;
        }
        if is_gzipped {
            unpack(&bytes, |length| admit(Length::Received(length))).await
        } else {
            Ok(bytes)
        }
    };
    let outcome = timeout(patience, collect).await.map_err(|_| Problem::BodyTooSlow)?;
    if outcome.is_err() && is_coming {
        // Many clients look at no reply until they have sent everything.
        tokio::spawn(timeout(
            patience,
            async move { while let Some(Ok(_)) = body.frame().await {} },
        ));
    }
    outcome
}

/// Refuses the bodies that we cannot read.
fn is_gzipped(headers: &HeaderMap) -> Result<bool, Problem> {
    let lower_case =
        |value: &HeaderValue| String::from_utf8_lossy(value.as_bytes()).to_ascii_lowercase();
    if headers
        .get(header::CONTENT_TYPE)
        .map(lower_case)
        .is_some_and(|kind| kind.starts_with("multipart/"))
    {
        return Err(Problem::Unsupported(
            "a multipart body is not read; send JSON, or a file as the whole body",
        ));
    }
    let codings: Vec<String> =
        headers.get_all(header::CONTENT_ENCODING).iter().map(lower_case).collect();
    let codings = codings.iter().flat_map(|list| list.split(',')).map(str::trim);
    match codings.filter(|coding| !matches!(*coding, "" | "identity")).collect::<Vec<_>>()[..] {
        [] => Ok(false),
        ["gzip" | "x-gzip"] => Ok(true),
        _ => Err(Problem::UnknownCoding),
    }
}

/// Goes a slice of input and of output at a time, so that a small body cannot take much memory or
/// hold up other requests.
async fn unpack(
    packed: &[u8],
    mut admit: impl FnMut(usize) -> Result<(), Problem>,
) -> Result<Vec<u8>, Problem> {
    let invalid = |error| Problem::Unreadable(format!("the body is not valid gzip: {error}"));
    let mut decoder = MultiGzDecoder::new(Vec::new());
    let mut rest = packed;
    let mut last_pause = (0, rest.len());
    while !rest.is_empty() {
        // Each call unpacks at most a small buffer's worth.
        let taken = decoder.write(&rest[..rest.len().min(PACKED_SLICE)]).map_err(invalid)?;
        if taken == 0 {
            return Err(invalid(io::ErrorKind::InvalidData.into()));
        }
        rest = &rest[taken..];
        let length = decoder.get_ref().len();
        admit(length)?;
        if length - last_pause.0 >= SLICE || last_pause.1 - rest.len() >= PACKED_SLICE {
            last_pause = (length, rest.len());
            tokio::task::yield_now().await;
        }
    }
    let bytes = decoder.finish().map_err(invalid)?;
    admit(bytes.len())?;
    Ok(bytes)
}

/// A large reply. It pauses between slices, so that compressing it holds up no other request.
pub(super) struct Paced {
    rest: Bytes,
    is_due: bool,
    _room: OwnedSemaphorePermit,
}

impl Paced {
    /// `room` is given back when the reply has gone.
    pub(super) fn new(bytes: Vec<u8>, room: OwnedSemaphorePermit) -> Self {
        Self { rest: bytes.into(), is_due: false, _room: room }
    }
}

impl HttpBody for Paced {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.is_due = !self.is_due;
        if !self.is_due {
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        let length = self.rest.len().min(SLICE);
        Poll::Ready((length > 0).then(|| Ok(Frame::data(self.rest.split_to(length)))))
    }

    fn size_hint(&self) -> SizeHint {
        SizeHint::with_exact(self.rest.len() as u64)
    }
}
