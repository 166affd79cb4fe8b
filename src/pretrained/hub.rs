//! Hugging Face's cache, and downloads into it. Its own libraries share the same folders.

use std::error::Error;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

use ureq::Agent;
use ureq::tls::{RootCerts, TlsConfig};

use super::error::Fault;
use super::known::Known;

/// How many seconds the hub may take to answer, unless `HF_HUB_DOWNLOAD_TIMEOUT` says otherwise.
const PATIENCE: u64 = 60;

/// A whole file may take this long, which allows 500 MB at half a megabit a second.
const MAX_DURATION: Duration = Duration::from_hours(3);

/// Progress is shown after each so many bytes.
const STEP: u64 = 50_000_000;

/// The path of one of a model's files. It is downloaded unless the cache has it.
pub(super) fn fetch(known: Known, file: &'static str) -> Result<PathBuf, Fault> {
    let unavailable = |cause: String| Fault::Unavailable { model: known.name(), file, cause };
    let cache = cache().ok_or_else(|| unavailable("there is no cache; set HF_HOME".into()))?;
    let repository = cache.join(format!("models--{}", known.name().replace('/', "--")));
    let revision = fs::read_to_string(repository.join("refs/main")).ok();
    let cached = revision.map(|it| repository.join("snapshots").join(it.trim()).join(file));
    if let Some(path) = cached.filter(|path| path.exists()) {
        return Ok(path);
    }
    if is_set("HF_HUB_OFFLINE") {
        let cause = format!("it is not in {}, and HF_HUB_OFFLINE is set", cache.display());
        return Err(unavailable(cause));
    }
    download(known, file, &repository).map_err(|error| unavailable(error.to_string()))
}

fn variable(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

/// As Hugging Face's own libraries read a switch.
fn is_set(name: &str) -> bool {
    variable(name).is_some_and(|value| ["1", "on", "true", "yes"].contains(&&*value.to_lowercase()))
}

fn cache() -> Option<PathBuf> {
    if let Some(folder) = variable("HF_HUB_CACHE") {
        return Some(folder.into());
    }
    let home = match (variable("HF_HOME"), variable("XDG_CACHE_HOME")) {
        (Some(home), _) => PathBuf::from(home),
        (None, Some(caches)) => Path::new(&caches).join("huggingface"),
        (None, None) => env::home_dir()?.join(".cache/huggingface"),
    };
    Some(home.join("hub"))
}

fn agent() -> Agent {
    let seconds = variable("HF_HUB_DOWNLOAD_TIMEOUT").and_then(|seconds| seconds.parse().ok());
    let patience = Some(Duration::from_secs(seconds.unwrap_or(PATIENCE)));
    let config = Agent::config_builder()
        .tls_config(TlsConfig::builder().root_certs(RootCerts::PlatformVerifier).build())
        .timeout_connect(patience)
        .timeout_recv_response(patience)
        .timeout_recv_body(Some(MAX_DURATION));
    config.build().into()
}

fn download(known: Known, file: &str, repository: &Path) -> Result<PathBuf, Box<dyn Error>> {
    let endpoint = variable("HF_ENDPOINT").unwrap_or_else(|| "https://huggingface.co".into());
    let address =
        format!("{}/{}/resolve/main/{file}", endpoint.trim_end_matches('/'), known.name());
    let agent = agent();
    let mut head = agent.head(&address);
    let mut get = agent.get(&address);
    if let Some(token) = variable("HF_TOKEN") {
        head = head.header("authorization", format!("Bearer {token}"));
        get = get.header("authorization", format!("Bearer {token}"));
    }
    // The hub names the revision, and then sends us on to another host for a large file.
    let head = head.config().max_redirects(0).build().call()?;
    let revision = head.headers().get("x-repo-commit").and_then(|value| value.to_str().ok());
    let revision = revision
        .filter(|hash| !hash.is_empty() && hash.bytes().all(|byte| byte.is_ascii_hexdigit()))
        .ok_or("the hub names no revision")?;

    let snapshot = repository.join("snapshots").join(revision);
    fs::create_dir_all(&snapshot)?;
    let mut partial = tempfile::Builder::new().make_in(&snapshot, |it| fs::File::create_new(it))?;
    let mut body = get.call()?.into_body();
    let progress =
        Progress { name: format!("{file} of {}", known.name()), total: body.content_length() };
    progress.copy(&mut body.as_reader(), partial.as_file_mut())?;
    partial.persist(snapshot.join(file))?;
    fs::create_dir_all(repository.join("refs"))?;
    fs::write(repository.join("refs/main"), revision)?;
    Ok(snapshot.join(file))
}

struct Progress {
    name: String,
    total: Option<u64>,
}

impl Progress {
    fn copy(&self, from: &mut impl Read, to: &mut impl Write) -> io::Result<()> {
        let mut done = 0;
        loop {
            self.show(done);
            let length = io::copy(&mut from.take(STEP), to)?;
            done += length;
            if length < STEP {
                return Ok(());
            }
        }
    }

    fn show(&self, done: u64) {
        if is_set("HF_HUB_DISABLE_PROGRESS_BARS") {
            return;
        }
        let share = self.total.map(|total| format!(": {}%", 100 * done / total.max(1)));
        // On a terminal, each line takes the place of the last.
        let back = if done > 0 && io::stderr().is_terminal() { "\x1b[F" } else { "" };
        let _ =
            writeln!(io::stderr(), "{back}downloading {}{}", self.name, share.unwrap_or_default());
    }
}
