//! The LanguageTool protocol under `/v2`, which editors already speak.

mod detect;
mod document;
mod form;
mod reply;
mod rule;

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use axum::routing::any;

use self::document::Document;
use self::form::Form;
pub(super) use self::reply::{CheckReply, ListedLanguage};
use self::rule::Rule;
use super::checker::Checker;
use super::dispatch;
use super::job::{Context, Input, Job};
use super::problem::Problem;
use super::state::App;
use super::{auth, json};
use crate::markup::Source;
use crate::{Kind, Options};

/// Each of `dicts` is searched for each unknown word.
const MAX_DICTIONARIES: usize = 8;

pub(super) fn router() -> Router<Arc<App>> {
    let route = |job: Job| {
        any(async move |State(app): State<Arc<App>>, request: Request| {
            dispatch::submit(&app, request, job).await.unwrap_or_else(|problem| refusal(&problem))
        })
    };
    let unknown = || any(async || refusal(&Problem::NotFound));
    Router::new()
        .route("/v2/check", route(check))
        .route("/v2/languages", route(languages))
        .route("/v2", unknown())
        .route("/v2/", unknown())
        .route("/v2/{*other}", unknown())
}

/// This protocol's errors are plain text, and it has fewer statuses.
fn refusal(problem: &Problem) -> Response {
    let (status, advice) = match problem {
        Problem::Invalid(_) => (StatusCode::BAD_REQUEST, ""),
        Problem::Unauthorized => (StatusCode::FORBIDDEN, " or as `apiKey`"),
        _ if problem.is_about_size() => (StatusCode::PAYLOAD_TOO_LARGE, ""),
        other => (other.status(), ""),
    };
    problem.annotate((status, format!("Error: {}{advice}", problem.detail())).into_response())
}

fn authorized<'a>(input: &'a Input, app: &App) -> Result<Form<'a>, Problem> {
    let form = Form::read(input);
    auth::check(app, &input.head.headers, form.get("apiKey"))?;
    Ok(form)
}

fn languages(input: &Input, context: &mut Context) -> Result<Vec<u8>, Problem> {
    authorized(input, context.app)?;
    let listed: Vec<_> = context.app.languages.all().iter().map(ListedLanguage::from).collect();
    json::write(&listed, context.limits.max_reply)
}

fn check(input: &Input, context: &mut Context) -> Result<Vec<u8>, Problem> {
    let (form, languages) = (authorized(input, context.app)?, &context.app.languages);
    form.validate()?;
    let document = Document::read(&form)?;
    // A client may also name the dictionaries of an account elsewhere.
    let folder = &context.app.profiles;
    let names = form.list("dicts").filter(|name| folder.has(name)).take(MAX_DICTIONARIES);
    let profiles = names.map(|name| context.stored(folder, name)).collect::<Result<Vec<_>, _>>()?;
    let vocabularies = profiles.iter().map(Arc::as_ref).collect();
    let mut checker = Checker::new(context, Options::default(), vocabularies, true);
    let choice = detect::choose(&form, document.prose_text(), languages, &mut checker)?;
    let language = choice.language;
    let is_wanted = |kind| !choice.is_foreign && form.enables(&Rule::of(kind, language));

    let (mut found, mut complete) = (Vec::new(), true);
    if is_wanted(Kind::NonWord) || is_wanted(Kind::RealWord) {
        checker.options.real_words = is_wanted(Kind::RealWord);
        let source = Source::new(&document.source, document.prose.as_ref());
        let correction = checker.check(language, None, source)?;
        (found, complete) = (correction.misspellings, correction.complete);
    }
    if !is_wanted(Kind::NonWord) {
        found.retain(|found| found.kind != Kind::NonWord);
    }
    json::write(&CheckReply::new(&document, &choice, found, complete), context.limits.max_reply)
}
