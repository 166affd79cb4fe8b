//! Hugging Face's cache, and downloads into it. Its own libraries share the same folders, so only
//! a file with the right size and hash is put there.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, process};

use sha2::{Digest, Sha256};
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Proxy};

use super::download::Download;
use super::pins::Pin;

/// How long the hub may be silent, unless `HF_HUB_DOWNLOAD_TIMEOUT` says otherwise.
const PATIENCE: Duration = Duration::from_secs(60);

/// A larger file in the cache is not hashed at each start. Its reader has a checksum of its own.
const QUICK_TO_HASH: u64 = 10_000_000;

pub(super) struct Hub {
    cache: Option<PathBuf>,
    endpoint: String,
    token: Option<String>,
    proxy: Option<String>,
    patience: Duration,
    /// The wait after a first failure.
    pause: Duration,
    /// The switch that forbids a download, if one is set.
    offline: Option<&'static str>,
    shows_progress: bool,
}

impl Hub {
    pub(super) fn from_environment() -> Self {
        let home = home();
        let endpoint = variable("HF_ENDPOINT").unwrap_or_else(|| "https://huggingface.co".into());
        let token_file = folder("HF_TOKEN_PATH").or_else(|| Some(home.as_ref()?.join("token")));
        let token = variable("HF_TOKEN").or_else(|| fs::read_to_string(token_file?).ok());
        let token = token.filter(|_| !is_set("HF_HUB_DISABLE_IMPLICIT_TOKEN"));
        let named_cache = folder("HF_HUB_CACHE").or_else(|| folder("HUGGINGFACE_HUB_CACHE"));
        let seconds = variable("HF_HUB_DOWNLOAD_TIMEOUT").and_then(|it| it.parse::<u32>().ok());
        Self {
            cache: named_cache.or_else(|| Some(home?.join("hub"))),
            token: token.map(|token| token.trim().to_owned()).filter(|token| !token.is_empty()),
            proxy: proxy_for(&endpoint),
            endpoint: endpoint.trim_end_matches('/').to_owned(),
            patience: seconds
                .filter(|&it| it > 0)
                .map_or(PATIENCE, |it| Duration::from_secs(it.into())),
            pause: Duration::from_secs(1),
            offline: ["HF_HUB_OFFLINE", "TRANSFORMERS_OFFLINE"].into_iter().find(|it| is_set(it)),
            shows_progress: !is_set("HF_HUB_DISABLE_PROGRESS_BARS"),
        }
    }

    /// The path of one of a `model`'s files. It is downloaded unless the cache has it.
    pub(super) fn fetch(&self, model: &str, commit: &str, pin: &Pin) -> io::Result<PathBuf> {
        let cache =
            self.cache.as_ref().ok_or(io::Error::other("there is no cache; set HF_HOME"))?;
        let name = format!("models--{}", model.replace('/', "--"));
        let repository = cache.join(&name);
        if let Some(path) = cached(&repository, pin) {
            return Ok(path);
        }
        if let Some(switch) = self.offline {
            return Err(io::Error::other(format!(
                "it is not in {}, and {switch} is set",
                cache.display()
            )));
        }

        let lock = create(&cache.join(".locks").join(name).join(format!("{}.lock", pin.sha256)))?;
        // Some network file systems have no locks. Each process then keeps to a file of its own.
        let owner = if lock.lock().is_ok() { String::new() } else { format!(".{}", process::id()) };
        // Another process may have fetched it while we waited.
        if let Some(path) = cached(&repository, pin) {
            return Ok(path);
        }
        let partial = repository.join("blobs").join(format!("{}{owner}.incomplete", pin.sha256));
        self.download(model, commit, pin, &partial)?;
        let snapshot = repository.join("snapshots").join(commit);
        fs::create_dir_all(&snapshot)?;
        fs::rename(partial, snapshot.join(pin.name))?;
        // Python needs this to work offline, and moves it by itself.
        if !repository.join("refs/main").exists() {
            fs::create_dir_all(repository.join("refs"))?;
            fs::write(repository.join("refs/main"), commit)?;
        }
        Ok(snapshot.join(pin.name))
    }

    /// What has arrived is kept for the next try, unless it is wrong.
    fn download(&self, model: &str, commit: &str, pin: &Pin, partial: &Path) -> io::Result<()> {
        let download = Download {
            agent: self.agent()?,
            address: format!("{}/{model}/resolve/{commit}/{}", self.endpoint, pin.name),
            token: self.token.as_deref(),
            size: pin.size,
            pause: self.pause,
            label: self.shows_progress.then(|| format!("{} of {model}", pin.name)),
        };
        match download.complete(&mut create(partial)?) {
            Ok(()) if sha256(partial)? == pin.sha256 => Ok(()),
            Err(error) if partial.metadata()?.len() > 0 => Err(error),
            outcome => {
                fs::remove_file(partial)?;
                outcome.and(Err(io::Error::other("what arrived is not the published file")))
            }
        }
    }

    fn agent(&self) -> io::Result<Agent> {
        let config = Agent::config_builder()
            .tls_config(TlsConfig::builder().root_certs(RootCerts::PlatformVerifier).build())
            .proxy(self.proxy()?)
            .max_redirects(0)
            .http_status_as_error(false)
            .timeout_connect(Some(self.patience))
            .timeout_per_read(Some(self.patience));
        Ok(config.build().into())
    }

    fn proxy(&self) -> io::Result<Option<Proxy>> {
        let Some(address) = &self.proxy else { return Ok(None) };
        let is_exempt = |proxy: Proxy| self.endpoint.parse().is_ok_and(|it| proxy.is_no_proxy(&it));
        if Proxy::try_from_env().is_some_and(is_exempt) {
            return Ok(None);
        }
        if address.starts_with("socks") {
            return Err(io::Error::other("a SOCKS proxy cannot be used; set HTTPS_PROXY"));
        }
        Proxy::new(address).map(Some).map_err(ureq::Error::into_io)
    }
}

/// The file in any snapshot, since Python may have fetched it under a later commit.
fn cached(repository: &Path, pin: &Pin) -> Option<PathBuf> {
    let is_pinned = |path: &PathBuf| {
        path.metadata().is_ok_and(|file| file.len() == pin.size)
            && (pin.size > QUICK_TO_HASH || sha256(path).is_ok_and(|hash| hash == pin.sha256))
    };
    let snapshots = fs::read_dir(repository.join("snapshots")).ok()?.flatten();
    snapshots.map(|snapshot| snapshot.path().join(pin.name)).filter(is_pinned).min()
}

/// Opens a file to append to it, and makes its folder if need be.
fn create(path: &Path) -> io::Result<File> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    File::options().create(true).append(true).open(path)
}

fn sha256(path: &Path) -> io::Result<String> {
    let mut file = File::open(path)?;
    let mut hasher = Sha256::new();
    let mut buffer = vec![0; 1 << 16];
    while let length @ 1.. = file.read(&mut buffer)? {
        hasher.update(&buffer[..length]);
    }
    Ok(hasher.finalize().iter().map(|byte| format!("{byte:02x}")).collect())
}

fn variable(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

/// As Hugging Face's own libraries read a switch.
fn is_set(name: &str) -> bool {
    variable(name).is_some_and(|value| ["1", "on", "true", "yes"].contains(&&*value.to_lowercase()))
}

/// The path in a variable, where `~` is the user's home.
fn folder(name: &str) -> Option<PathBuf> {
    let path = PathBuf::from(variable(name)?);
    match path.strip_prefix("~") {
        Ok(within) => Some(env::home_dir()?.join(within)),
        Err(_) => Some(path),
    }
}

fn home() -> Option<PathBuf> {
    let caches = || folder("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
    folder("HF_HOME").or_else(|| Some(caches()?.join("huggingface")))
}

fn proxy_for(endpoint: &str) -> Option<String> {
    let own = if endpoint.starts_with("http:") { "http_proxy" } else { "https_proxy" };
    let in_either_case = |name: &str| variable(name).or_else(|| variable(&name.to_uppercase()));
    in_either_case(own).or_else(|| in_either_case("all_proxy"))
}

#[cfg(test)]
mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::net::TcpListener;
    use std::thread::{self, JoinHandle};

    use tempfile::TempDir;

    use super::*;

    const PIN: Pin = Pin {
        name: "file",
        size: 6,
        sha256: "bef57ec7f53a6d40beb640a780a639c83bc29ac8a9816f1fc6c5c6dcd93c4721",
    };
    const WHOLE: &str = "200 OK\r\ncontent-length: 6\r\n\r\nabcdef";
    const CUT_SHORT: &str = "200 OK\r\ncontent-length: 6\r\n\r\nabc";
    const REST: &str = "206 Partial Content\r\ncontent-length: 3\r\n\r\ndef";
    const BUSY: &str = "429 Too Many Requests\r\ncontent-length: 0\r\n\r\n";

    /// A hub on loopback that gives each of its replies once, and then has the requests.
    struct Mock {
        hub: Hub,
        cache: TempDir,
        server: JoinHandle<Vec<String>>,
    }

    /// It closes no connection, so a reply that is cut short stalls.
    fn mock(replies: &'static [&str]) -> Mock {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let cache = TempDir::new().unwrap();
        let hub = Hub {
            cache: Some(cache.path().into()),
            endpoint: format!("http://{}", listener.local_addr().unwrap()),
            token: Some("secret".into()),
            proxy: None,
            patience: Duration::from_secs(1),
            pause: Duration::ZERO,
            offline: None,
            shows_progress: false,
        };
        let server = thread::spawn(move || {
            let mut open = Vec::new();
            let mut requests = Vec::new();
            for reply in replies {
                let (mut stream, _) = listener.accept().unwrap();
                let lines = BufReader::new(&stream).lines().map(Result::unwrap);
                requests.push(lines.take_while(|line| !line.is_empty()).collect());
                let reply = reply.replacen("\r\n", "\r\nconnection: close\r\n", 1);
                write!(stream, "HTTP/1.1 {reply}").unwrap();
                open.push(stream);
            }
            requests
        });
        Mock { hub, cache, server }
    }

    impl Mock {
        fn fetch(&self) -> io::Result<String> {
            fs::read_to_string(self.hub.fetch("owner/model", "c0ffee", &PIN)?)
        }

        fn count(&self, folder: &str) -> usize {
            let folder = self.cache.path().join("models--owner--model").join(folder);
            fs::read_dir(folder).map_or(0, Iterator::count)
        }
    }

    #[test]
    fn a_stalled_download_goes_on_from_where_it_stopped() {
        let mock = mock(&[BUSY, CUT_SHORT, REST]);
        assert_eq!(mock.fetch().unwrap(), "abcdef");
        assert_eq!(mock.count("blobs"), 0);
        let requests = mock.server.join().unwrap();
        assert!(requests[0].starts_with("GET /owner/model/resolve/c0ffee/file "));
        assert!(requests[2].contains("range: bytes=3-"));
    }

    #[test]
    fn a_hub_that_ignores_the_range_starts_again() {
        assert_eq!(mock(&[CUT_SHORT, WHOLE]).fetch().unwrap(), "abcdef");
    }

    #[test]
    fn nothing_wrong_is_kept() {
        let page = &["200 OK\r\ncontent-length: 13\r\n\r\n<p>Log in</p>"];
        let flipped = &["200 OK\r\ncontent-length: 6\r\n\r\nabcdeg"];
        for (replies, cause) in [(&page[..], "proxy"), (flipped, "published"), (&[BUSY; 5], "429")]
        {
            let mock = mock(replies);
            let error = mock.fetch().unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
            assert_eq!(mock.count("blobs") + mock.count("snapshots"), 0);
        }
    }

    #[test]
    fn the_token_follows_a_renamed_repository() {
        let mock = mock(&["307 Moved\r\nlocation: /new/file\r\ncontent-length: 0\r\n\r\n", WHOLE]);
        assert_eq!(mock.fetch().unwrap(), "abcdef");
        let second = &mock.server.join().unwrap()[1];
        assert!(second.starts_with("GET /new/file ") && second.contains("Bearer secret"));
    }

    #[test]
    fn the_token_does_not_follow_to_another_port() {
        let other = mock(&[WHOLE]);
        let address = &other.hub.endpoint;
        let moved = format!("302 Found\r\nlocation: {address}/file\r\ncontent-length: 0\r\n\r\n");
        assert_eq!(mock(vec![&*moved.leak()].leak()).fetch().unwrap(), "abcdef");
        assert!(!other.server.join().unwrap()[0].contains("secret"));
    }

    #[test]
    fn a_hub_that_says_when_to_come_back_is_waited_for() {
        const LATER: &str = "429 Too Many Requests\r\nretry-after: 0\r\ncontent-length: 0\r\n\r\n";
        let mut mock = mock(&[LATER, WHOLE]);
        mock.hub.pause = Duration::from_secs(3600);
        assert_eq!(mock.fetch().unwrap(), "abcdef");
    }

    #[test]
    fn two_starts_download_once() {
        let mock = mock(&[WHOLE]);
        thread::scope(|scope| {
            let starts = [(); 2].map(|()| scope.spawn(|| mock.fetch().unwrap()));
            assert!(starts.into_iter().all(|start| start.join().unwrap() == "abcdef"));
        });
    }

    #[test]
    fn any_snapshot_serves_unless_it_is_damaged() {
        let mut mock = mock(&[]);
        mock.hub.offline = Some("HF_HUB_OFFLINE");
        let later = mock.cache.path().join("models--owner--model/snapshots/later");
        fs::create_dir_all(&later).unwrap();
        fs::write(later.join("file"), "abcdef").unwrap();
        assert!(mock.fetch().is_ok());
        fs::write(later.join("file"), "abcdeg").unwrap();
        assert!(mock.fetch().is_err());
    }
}
