//! The JSON routes. Each is a request type that calls the library once and shapes the reply.

mod align;
mod batch;
mod bpe;
mod comparison;
mod correct;
mod distance;
mod dtw;
mod nearest;
mod normalize;
mod segment;
mod symbols;
mod wer;
mod words;

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::response::Response;
use axum::routing::post;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::dispatch;
use super::job::{Context, Input, Job, kept};
use super::problem::Problem;
use super::state::App;
use super::{json, text_body};

/// A request that knows its answer.
pub(super) trait Route: DeserializeOwned + Send + 'static {
    type Reply<'a>: Serialize;

    fn parse(input: &Input) -> Result<Self, Problem> {
        text_body::parse_json(input)
    }

    fn answer(&self, context: &mut Context) -> Result<Self::Reply<'_>, Problem>;
}

/// One table gives both the router and `openapi.yaml`, so they cannot disagree.
macro_rules! routes {
    ($($path:literal => $route:ty,)*) => {
        pub(super) fn router() -> Router<Arc<App>> {
            Router::new()$(.route($path, post(handle::<$route>)))*
        }

        #[cfg(test)]
        pub(super) fn describe(document: &mut super::openapi::Document) {
            $(document.add::<$route>($path);)*
        }
    };
}

routes! {
    "/correct" => correct::CorrectRequest,
    "/distance" => distance::DistanceRequest,
    "/align" => align::AlignRequest,
    "/nearest" => nearest::NearestRequest,
    "/wer" => wer::WerRequest,
    "/dtw" => dtw::DtwRequest,
    "/tokenize" => segment::TokenizeRequest,
    "/sentences" => segment::SentencesRequest,
    "/normalize" => normalize::NormalizeRequest,
    "/stem" => words::StemRequest,
    "/counts" => words::CountsRequest,
    "/bpe/train" => bpe::BpeTrainRequest,
    "/bpe/encode" => bpe::BpeEncodeRequest,
}

async fn handle<R: Route>(
    State(app): State<Arc<App>>,
    request: Request,
) -> Result<Response, Problem> {
    dispatch::submit(&app, request, job::<R>()).await
}

pub(super) fn job<R: Route>() -> impl Job {
    let mut parsed = None;
    move |input: &Input, context: &mut Context| {
        let request = kept(&mut parsed, || R::parse(input))?;
        json::write(&request.answer(context)?, context.limits.max_reply)
    }
}
