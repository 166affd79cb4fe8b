//! Every way a request can fail, and its status.

use axum::http::{HeaderValue, StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Serialize;

use super::loader::Pending;
use crate::app::languages::LanguageError;
use crate::distance::{CostError, WarpError};
use crate::text::decode::DecodeError;
use crate::{Budget, Halt};

/// A longer detail is quoting the request, and loses its middle.
const MAX_DETAIL: usize = 600;

#[derive(Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error("{0}")]
    Unreadable(String),
    #[error("this server needs its API key, as `Authorization: Bearer KEY`")]
    Unauthorized,
    #[error("pages from {0} may not call this server; start it with `--allow-origin {0}`")]
    OtherOrigin(String),
    #[error("there is no such route; /openapi.yaml lists them")]
    NotFound,
    #[error("this route does not take that method; the `Allow` header lists those it does")]
    WrongMethod,
    #[error("the body did not arrive in time")]
    BodyTooSlow,
    #[error("the body is larger than {0} bytes; send it in parts")]
    BodyTooLarge(usize),
    #[error("{0}")]
    Unsupported(&'static str),
    #[error("`Content-Encoding` may only be gzip")]
    UnknownCoding,
    #[error("{0}")]
    Invalid(String),
    #[error("this is more work than one request may take; {0}")]
    TooMuchWork(&'static str),
    /// The same, where it is known how much would fit.
    #[error("this is more work than one request may take, and {part} would fit; {advice}")]
    PartWouldFit { part: String, advice: &'static str },
    #[error("the reply would be larger than {0} bytes; send less, or ask for less")]
    ReplyTooLarge(usize),
    #[error("the server is too busy; try again shortly")]
    Overloaded,
    /// The request is to be tried again once the language at this place has been loaded.
    #[error("a language is still loading; try again shortly")]
    Loading(usize),
    /// The same, for a file of a followed folder.
    #[error("a file is still loading; try again shortly")]
    Pending(Pending),
    #[error("`{0}`: its file is being written; try again shortly")]
    BeingWritten(&'static str),
    /// The request is too slow to be answered on the thread that read it.
    #[error("the server is too busy; try again shortly")]
    MustWait,
    /// The request is to be tried again in the model's lane.
    #[error("the model is busy; try again shortly")]
    NeedsModel,
    #[error("spelld failed on this request; please report it")]
    Panicked,
}

/// An error, as RFC 9457 describes.
#[derive(Serialize)]
#[cfg_attr(test, derive(utoipa::ToSchema), schema(as = Problem))]
pub(super) struct Details {
    /// Always `about:blank`.
    r#type: &'static str,
    /// The name of the status.
    title: &'static str,
    /// The HTTP status.
    status: u16,
    /// The field, what is wrong with it, and what is allowed.
    detail: String,
}

/// Returns a [`Problem::Invalid`] with a formatted detail unless the condition holds.
macro_rules! require {
    ($condition:expr, $($detail:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::app::server::problem::Problem::Invalid(format!($($detail)+)));
        }
    };
}
pub(super) use require;

impl Problem {
    /// For [`Result::map_err`], with advice on how to ask for less.
    pub(super) fn halted(advice: &'static str) -> impl Fn(Halt) -> Self {
        move |halt| match halt {
            Halt::OverBudget => Self::TooMuchWork(advice),
            Halt::Cancelled => Self::Overloaded,
        }
    }

    /// If this is too much work, says that so many items of the array in `field` would fit.
    pub(super) fn after_items(self, count: usize, field: &str) -> Self {
        match self {
            Self::TooMuchWork(advice) if count > 0 => {
                Self::PartWouldFit { part: format!("the first {count} of `{field}`"), advice }
            }
            other => other,
        }
    }

    /// If this is too much work, says what share of it would fit in the `budget`.
    pub(super) fn beyond(self, budget: &Budget) -> Self {
        // Work that is paid for in small steps is always refused just past the limit.
        const TELLING_SHARE: f64 = 0.95;
        let share = budget.share_that_fits();
        match self {
            Self::TooMuchWork(advice) if share < TELLING_SHARE => {
                let percent = (share * 100.0).ceil();
                Self::PartWouldFit { part: format!("at most {percent}% of it"), advice }
            }
            other => other,
        }
    }

    /// Whether higher limits might have allowed the request.
    pub(super) fn is_about_size(&self) -> bool {
        matches!(self, Self::TooMuchWork(_) | Self::PartWouldFit { .. } | Self::ReplyTooLarge(_))
    }

    pub(super) fn status(&self) -> StatusCode {
        match self {
            Self::Unreadable(_) => StatusCode::BAD_REQUEST,
            Self::Unauthorized => StatusCode::UNAUTHORIZED,
            Self::OtherOrigin(_) => StatusCode::FORBIDDEN,
            Self::NotFound => StatusCode::NOT_FOUND,
            Self::WrongMethod => StatusCode::METHOD_NOT_ALLOWED,
            Self::BodyTooSlow => StatusCode::REQUEST_TIMEOUT,
            Self::BodyTooLarge(_) => StatusCode::PAYLOAD_TOO_LARGE,
            Self::Unsupported(_) | Self::UnknownCoding => StatusCode::UNSUPPORTED_MEDIA_TYPE,
            Self::Invalid(_)
            | Self::TooMuchWork(_)
            | Self::PartWouldFit { .. }
            | Self::ReplyTooLarge(_) => StatusCode::UNPROCESSABLE_ENTITY,
            Self::Overloaded
            | Self::Loading(_)
            | Self::Pending(_)
            | Self::BeingWritten(_)
            | Self::MustWait
            | Self::NeedsModel => StatusCode::SERVICE_UNAVAILABLE,
            Self::Panicked => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    pub(super) fn detail(&self) -> String {
        let mut detail = self.to_string();
        if detail.len() > MAX_DETAIL {
            let [start, end] = [MAX_DETAIL / 3, detail.len() - MAX_DETAIL / 2]
                .map(|at| detail.floor_char_boundary(at));
            detail.replace_range(start..end, "…");
        }
        detail
    }

    /// Adds the headers that go with this problem, in any form of reply.
    pub(super) fn annotate(&self, mut response: Response) -> Response {
        let (name, value) = match self {
            Self::Unauthorized => (header::WWW_AUTHENTICATE, "Bearer"),
            Self::Overloaded | Self::BeingWritten(_) => (header::RETRY_AFTER, "1"),
            Self::UnknownCoding => (header::ACCEPT_ENCODING, "gzip"),
            _ => return response,
        };
        response.headers_mut().insert(name, HeaderValue::from_static(value));
        response
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let status = self.status();
        // RFC 9110 has renamed these two.
        let title = match status {
            StatusCode::PAYLOAD_TOO_LARGE => "Content Too Large",
            StatusCode::UNPROCESSABLE_ENTITY => "Unprocessable Content",
            _ => status.canonical_reason().unwrap_or_default(),
        };
        let details = Details {
            r#type: "about:blank",
            title,
            status: status.as_u16(),
            detail: self.detail(),
        };
        let body = serde_json::to_vec(&details).unwrap_or_default();
        self.annotate(
            (status, [(header::CONTENT_TYPE, "application/problem+json")], body).into_response(),
        )
    }
}

impl From<CostError> for Problem {
    fn from(error: CostError) -> Self {
        Self::Invalid(format!("`costs`: {error}"))
    }
}

impl From<WarpError> for Problem {
    fn from(error: WarpError) -> Self {
        match error {
            WarpError::Halted(halt) => {
                Self::halted("set a narrower `window`, or send shorter series")(halt)
            }
            error => Self::Invalid(error.to_string()),
        }
    }
}

impl From<LanguageError> for Problem {
    fn from(error: LanguageError) -> Self {
        Self::Invalid(format!("`language`: {error}"))
    }
}

impl From<DecodeError> for Problem {
    fn from(error: DecodeError) -> Self {
        Self::Unreadable(format!("the body is not text: {error}"))
    }
}
