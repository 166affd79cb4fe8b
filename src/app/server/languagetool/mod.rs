//! The LanguageTool protocol under `/v2`, which editors already speak.

mod detect;
mod document;
mod form;
mod reply;
mod rule;

use std::collections::BTreeSet;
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
use super::job::{Context, Input, Job, Reply, kept};
use super::problem::{Problem, require};
use super::profiles::Vocabulary;
use super::state::App;
use super::{auth, json};
use crate::markup::Source;
use crate::{Kind, Options};

/// Each of `dicts` is searched for each unknown word.
const MAX_DICTIONARIES: usize = 64;

pub(super) fn router() -> Router<Arc<App>> {
    let unknown = || any(async || refusal(&Problem::NotFound));
    Router::new()
        .route("/v2/check", any(async |State(app), request| submit(app, request, check()).await))
        .route(
            "/v2/languages",
            any(async |State(app), request| submit(app, request, languages).await),
        )
        .route("/v2", unknown())
        .route("/v2/", unknown())
        .route("/v2/{*other}", unknown())
}

async fn submit(app: Arc<App>, request: Request, job: impl Job) -> Response {
    dispatch::submit(&app, request, job).await.unwrap_or_else(|problem| refusal(&problem))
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

fn authorized(input: &Input, app: &App) -> Result<Form, Problem> {
    let form = Form::read(input);
    auth::check(app, &input.head.headers, form.get("apiKey"))?;
    Ok(form)
}

fn languages(input: &Input, context: &mut Context) -> Reply {
    authorized(input, context.app)?;
    let listed: Vec<_> = context.app.languages.all().iter().map(ListedLanguage::from).collect();
    json::write(&listed, context.limits.max_reply)
}

fn check() -> impl Job {
    let mut read = None;
    move |input: &Input, context: &mut Context| {
        let (form, document) = kept(&mut read, || {
            let form = authorized(input, context.app)?;
            form.validate()?;
            let document = Document::read(&form)?;
            Ok((form, document))
        })?;
        answer(form, document, context)
    }
}

fn answer(form: &Form, document: &Document, context: &Context) -> Reply {
    let languages = &context.app.languages;
    let profiles = dictionaries(form, context)?;
    let vocabularies = profiles.iter().map(|file| &file.lexicon).collect();
    let options = Options { apply: false, ..Options::default() };
    let mut checker = Checker::new(context, options, vocabularies, true);
    let source = Source::new(&document.source, document.prose.as_ref());
    let division = checker.divide(&detect::choice(form, languages)?, source)?;
    let is_wanted = |kind, tag: &str| form.enables(&Rule::of(kind, tag));
    let is_any_wanted = |kind| division.languages().any(|language| is_wanted(kind, &language.tag));

    let mut found = Vec::new();
    let mut complete = true;
    if is_any_wanted(Kind::NonWord) || is_any_wanted(Kind::RealWord) {
        checker.options.real_words = is_any_wanted(Kind::RealWord);
        let correction = checker.check(&division, None, source)?;
        found = correction.misspellings;
        complete = correction.complete;
    }
    found.retain(|found| is_wanted(found.kind, &found.language));
    let reply = CheckReply::new(document, &division.identified, found, complete);
    json::write(&reply, context.limits.max_reply)
}

/// The profiles that `dicts` names. A client may also name the dictionaries of an account elsewhere,
/// and a user's list may still be empty, so whatever cannot be had is passed over.
fn dictionaries(form: &Form, context: &Context) -> Result<Vec<Arc<Vocabulary>>, Problem> {
    let folder = &context.app.profiles;
    let names: BTreeSet<&str> = form.list("dicts").filter(|name| folder.has(name)).collect();
    require!(
        names.len() <= MAX_DICTIONARIES,
        "`dicts` names {} of this server's dictionaries; it may name {MAX_DICTIONARIES}",
        names.len()
    );
    let mut profiles = Vec::new();
    for name in names {
        match context.profile(name) {
            Ok(files) => profiles.extend(files),
            Err(Problem::Invalid(_)) => {}
            Err(problem) => return Err(problem),
        }
    }
    Ok(profiles)
}
