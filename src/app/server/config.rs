//! The flags of `spelld serve`, each with its twin in the environment.

use std::net::{SocketAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::time::Duration;

use axum::http::HeaderValue;
use clap::Args;
use clap::builder::RangedU64ValueParser;
use tracing::level_filters::LevelFilter;

use super::container::{cores, share_of_memory};
use crate::app::language_flags::LanguageFlags;
use crate::app::model_flag::ModelFlag;
use crate::correct::DEFAULT_CACHE_BYTES;
use crate::dictionary::words::MAX_LETTERS;

#[derive(Args)]
pub(crate) struct Address {
    /// The server's address; port 0 picks a free one
    #[arg(long, env = "SPELLD_LISTEN", default_value = "127.0.0.1:8080", value_name = "HOST:PORT", value_parser = address)]
    pub(crate) listen: SocketAddr,
}

#[derive(Args)]
pub(crate) struct Config {
    #[command(flatten)]
    pub(super) address: Address,
    #[command(flatten)]
    pub(super) languages: LanguageFlags,
    /// Add these words to every language, and read them again on SIGHUP; repeats
    #[arg(long, env = "SPELLD_WORDS", value_name = "FILE", value_delimiter = ',')]
    pub(super) words: Vec<PathBuf>,
    /// Offer each NAME.profile or word list NAME.txt in a folder as a `profile`
    #[arg(long, env = "SPELLD_PROFILES", value_name = "DIR")]
    pub(super) profiles: Option<PathBuf>,
    /// Offer each NAME.txt in a folder, with a candidate on each line, as a `list`
    #[arg(long, env = "SPELLD_LISTS", value_name = "DIR")]
    pub(super) lists: Option<PathBuf>,
    /// Memory for the profiles that are loaded, and as much for the lists; the least recently used make room
    #[arg(long, env = "SPELLD_MAX_LOADED", default_value_t = share_of_memory(256 << 20, 4), value_name = "BYTES")]
    pub(super) max_loaded: usize,
    /// Memory for remembering words' verdicts and candidates between requests; 0 remembers none
    #[arg(long, env = "SPELLD_MAX_CACHE", default_value_t = share_of_memory(DEFAULT_CACHE_BYTES, 16), value_name = "BYTES")]
    pub(super) max_cache: usize,
    #[command(flatten)]
    pub(super) model: ModelFlag,
    /// Require `Authorization: Bearer KEY`
    #[arg(long, env = "SPELLD_API_KEY", value_name = "KEY", hide_env_values = true)]
    pub(super) api_key: Option<String>,
    /// As --api-key, with the key in a file
    #[arg(long, env = "SPELLD_API_KEY_FILE", value_name = "FILE", conflicts_with = "api_key")]
    pub(super) api_key_file: Option<PathBuf>,
    /// Allow a browser origin, or * for all; repeats
    #[arg(long, env = "SPELLD_ALLOW_ORIGIN", value_name = "ORIGIN", value_delimiter = ',', value_parser = origin)]
    pub(super) allow_origin: Vec<HeaderValue>,
    /// off, error, warn or info; info logs each request
    #[arg(long, env = "SPELLD_LOG_LEVEL", default_value = "info", value_name = "LEVEL")]
    pub(super) log_level: LevelFilter,
    #[command(flatten)]
    pub(super) limits: Limits,
    #[command(flatten)]
    pub(super) load: Load,
}

/// What one request may ask for.
#[derive(Args, Clone)]
#[command(next_help_heading = "Limits for one request")]
pub(super) struct Limits {
    /// Bytes in a request body
    #[arg(long, env = "SPELLD_MAX_BODY", default_value_t = 4 << 20, value_name = "N", value_parser = up_to(1 << 30))]
    pub(super) max_body: usize,
    /// Bytes in a reply, before compression
    #[arg(long, env = "SPELLD_MAX_REPLY", default_value_t = 64 << 20, value_name = "N", value_parser = up_to(1 << 30))]
    pub(super) max_reply: usize,
    /// Characters in a word that is checked
    #[arg(long, env = "SPELLD_MAX_WORD_LENGTH", default_value_t = MAX_LETTERS, value_name = "N", value_parser = up_to(MAX_LETTERS as u64))]
    pub(super) max_word_length: usize,
    /// Distinct unknown words that get suggestions
    #[arg(long, env = "SPELLD_MAX_UNKNOWN_WORDS", default_value_t = 10_000, value_name = "N")]
    pub(super) max_unknown_words: usize,
    /// Doubted words that --model is asked about
    #[arg(long, env = "SPELLD_MAX_MODEL_CHECKS", default_value_t = 32, value_name = "N")]
    pub(super) max_model_checks: usize,
    /// The caller's own `words`
    #[arg(long, env = "SPELLD_MAX_WORDS", default_value_t = 10_000, value_name = "N")]
    pub(super) max_words: usize,
    /// Symbols in one sequence
    #[arg(long, env = "SPELLD_MAX_SEQUENCE", default_value_t = 100_000, value_name = "N", value_parser = up_to(1_000_000))]
    pub(super) max_sequence: usize,
    /// Cells of edit-distance tables to fill; the default takes about a second
    #[arg(long, env = "SPELLD_MAX_WORK", default_value_t = 2_000_000_000, value_name = "N")]
    pub(super) max_work: u64,
    /// Cells in a table kept whole, for `matrix`, `steps` or several alignments
    #[arg(long, env = "SPELLD_MAX_MATRIX", default_value_t = 250_000, value_name = "N")]
    pub(super) max_matrix: usize,
    /// The largest `max_alignments`
    #[arg(long, env = "SPELLD_MAX_ALIGNMENTS", default_value_t = 1000, value_name = "N", value_parser = up_to(1 << 30))]
    pub(super) max_alignments: usize,
}

/// What all requests together may use.
#[derive(Args)]
#[command(next_help_heading = "Load")]
pub(super) struct Load {
    /// Large jobs that run at once; the default is one for each core
    #[arg(long, env = "SPELLD_WORKERS", default_value_t = cores().min(256), value_name = "N", value_parser = up_to(256))]
    pub(super) workers: usize,
    /// Large jobs that may wait; 16 times as many small ones may
    #[arg(long, env = "SPELLD_MAX_QUEUE", default_value_t = 64, value_name = "N")]
    pub(super) max_queue: u16,
    /// Jobs that may wait for --model
    #[arg(long, env = "SPELLD_MAX_MODEL_QUEUE", default_value_t = 16, value_name = "N")]
    pub(super) max_model_queue: u16,
    /// Open connections
    #[arg(long, env = "SPELLD_MAX_CONNECTIONS", default_value_t = 4096, value_name = "N", value_parser = up_to(1 << 24))]
    pub(super) max_connections: usize,
    /// Time for a request's headers to arrive, and for a connection to idle
    #[arg(long, env = "SPELLD_HEADER_TIMEOUT", default_value = "15", value_name = "SECONDS", value_parser = seconds)]
    pub(super) header_timeout: Duration,
    /// Time for a body to arrive, and for a reply's reader to stall
    #[arg(long, env = "SPELLD_BODY_TIMEOUT", default_value = "15", value_name = "SECONDS", value_parser = seconds)]
    pub(super) body_timeout: Duration,
    /// Time for a job to wait and run
    #[arg(long, env = "SPELLD_REQUEST_TIMEOUT", default_value = "10", value_name = "SECONDS", value_parser = seconds)]
    pub(super) request_timeout: Duration,
}

fn up_to(most: u64) -> RangedU64ValueParser<usize> {
    (1..=most).into()
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let addresses = text.to_socket_addrs().into_iter().flatten();
    addresses
        .min_by_key(SocketAddr::is_ipv6)
        .ok_or("write a host and a port, such as 127.0.0.1:8080")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=86_400.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("write a number of seconds from 0.001 to 86400")
}

fn origin(text: &str) -> Result<HeaderValue, &'static str> {
    let origin = text.trim().trim_end_matches('/').to_ascii_lowercase();
    let valid =
        origin == "*" || origin.split_once("://").is_some_and(|(_, host)| !host.contains('/'));
    let value = HeaderValue::from_str(&origin).ok().filter(|_| valid);
    value.ok_or("write a scheme and a host, such as https://example.org, or *")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_flag_has_its_twin_and_is_documented() {
        let manual = include_str!("../../../docs/operations.md");
        for flag in Config::augment_args(clap::Command::new("serve")).get_arguments() {
            let name = flag.get_id().as_str();
            assert_eq!(flag.get_env().unwrap(), &*format!("SPELLD_{}", name.to_uppercase()));
            assert!(manual.contains(&format!("`--{}", name.replace('_', "-"))), "{name}");
        }
    }
}
