//! The corrector beside `symspell_rs` and `spellbook`: one thread, and no cache unless a row says so.

mod common;

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use common::{is_wanted, lines, median, race, report};
use spellbook::Dictionary;
use spelld::text::{TokenKind, TokenMode, tokenize};
use spelld::{Options, Speller};
use symspell_rs::{SymSpell, Verbosity};

/// `spellbook` is too slow to suggest for every word.
const HUNSPELL_SAMPLE: usize = 20;

const WORDS_PER_REQUEST: usize = 500;

fn main() {
    let Some(packages) = std::env::var_os("PACKAGES").map(PathBuf::from) else {
        return println!("skipped: PACKAGES names no folder; see docs/performance.md");
    };
    spelld::set_cache_size(0);
    let (speller, symspell) = load(&packages);
    let hunspell = |ending| {
        std::fs::read_to_string(packages.join("usr/share/hunspell/en_US").with_extension(ending))
            .unwrap()
    };
    let spellbook = Dictionary::new(&hunspell("aff"), &hunspell("dic")).unwrap();
    if let Some(words) = lines("MISSPELLINGS") {
        let words = words.into_iter().collect();
        suggest(&speller, &symspell, &spellbook, &words);
        suggest_over_http(&symspell, &words);
    }
    if let Some(sentences) = lines("PROSE") {
        detect(&speller, &spellbook, &sentences.join(" "));
    }
}

/// Each loads once, from cold to its first answer.
fn load(packages: &Path) -> (Speller<'static>, SymSpell) {
    let start = Instant::now();
    let speller = Speller::english();
    assert_eq!(speller.correct("recieve", &Options::default()).corrected, "receive");
    let ours = start.elapsed().as_secs_f64();

    let start = Instant::now();
    let mut symspell = SymSpell::new(2, None, 7, 1);
    symspell
        .load_dictionary(&packages.join("symspellpy/frequency_dictionary_en_82_765.txt"), 0, 1, " ")
        .unwrap();
    assert_eq!(
        symspell.lookup("recieve", Verbosity::All, 2, &None, Some(5), false)[0].term,
        "receive"
    );
    let theirs = start.elapsed().as_secs_f64();
    report("load / symspell_rs", ours, theirs, ours / theirs);
    (speller, symspell)
}

fn suggest(
    speller: &Speller,
    symspell: &SymSpell,
    spellbook: &Dictionary,
    words: &BTreeSet<String>,
) {
    let options = Options::default();
    let ours = |word: &String| {
        speller
            .correct(word, &options)
            .misspellings
            .iter()
            .map(|m| m.suggestions.len())
            .sum::<usize>()
    };
    let theirs =
        |word: &String| symspell.lookup(word, Verbosity::All, 2, &None, Some(5), false).len();
    let [found, found_by_them] =
        [words.iter().map(ours).sum::<usize>(), words.iter().map(theirs).sum()];
    println!(
        "{} distinct words: {found} suggestions from spelld, {found_by_them} from symspell_rs",
        words.len()
    );
    race(
        "five suggestions / symspell_rs",
        words.len(),
        || words.iter().map(ours).sum::<usize>(),
        || words.iter().map(theirs).sum::<usize>(),
    );

    let sample = || words.iter().step_by(words.len().div_ceil(HUNSPELL_SAMPLE));
    let theirs = || sample().for_each(|word| spellbook.suggest(word, &mut Vec::new()));
    race(
        "suggestions for a sample / spellbook",
        sample().count(),
        || sample().map(ours).sum::<usize>(),
        theirs,
    );
}

/// The CPU time of a server that has just started, which only Linux reports.
fn suggest_over_http(symspell: &SymSpell, words: &BTreeSet<String>) {
    const NAME: &str = "five suggestions, server CPU / symspell_rs";
    if !is_wanted(NAME) || !cfg!(target_os = "linux") {
        return;
    }
    let words = Vec::from_iter(words.iter().map(String::as_str));
    let round = |_| {
        let start = Instant::now();
        for word in &words {
            symspell.lookup(word, Verbosity::All, 2, &None, Some(5), false);
        }
        let theirs = start.elapsed().as_secs_f64();
        let [first, second] = server_seconds(&words);
        [theirs, first, second].map(|seconds| seconds / words.len() as f64)
    };
    let rounds: Vec<[f64; 3]> = (0..9).map(round).collect();
    let middle = |figure: &dyn Fn(&[f64; 3]) -> f64| median(rounds.iter().map(figure).collect());
    for (time, ours) in [("the first time", 1), ("the second time", 2)] {
        report(
            &format!("{NAME}, {time}"),
            middle(&|round| round[ours]),
            middle(&|round| round[0]),
            middle(&|round| round[ours] / round[0]),
        );
    }
}

/// With its cache empty, and then with what that has left in it.
fn server_seconds(words: &[&str]) -> [f64; 2] {
    let mut command = Command::new(env!("CARGO_BIN_EXE_spelld"));
    command.args(["--listen", "127.0.0.1:0"]).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut server = command.spawn().unwrap();
    let greeting = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    let url = format!("{}/correct", greeting.rsplit(' ').next().unwrap());
    let busy = || -> f64 {
        let threads = std::fs::read_dir(format!("/proc/{}/task", server.id())).unwrap().flatten();
        let lines =
            threads.flat_map(|thread| std::fs::read_to_string(thread.path().join("schedstat")));
        lines.map(|line| line.split(' ').next().unwrap().parse::<f64>().unwrap() / 1e9).sum()
    };
    let agent = ureq::Agent::config_builder().proxy(None).build().new_agent();
    let seconds = [(); 2].map(|()| {
        let before = busy();
        for words in words.chunks(WORDS_PER_REQUEST) {
            let body = serde_json::json!({"text": words.join("\n\n")}).to_string();
            agent.post(&url).send(body).unwrap().body_mut().read_to_vec().unwrap();
        }
        busy() - before
    });
    server.kill().and_then(|()| server.wait()).unwrap();
    seconds
}

/// `spellbook` is handed the words; we also have to find them.
fn detect(speller: &Speller, spellbook: &Dictionary, prose: &str) {
    let words: Vec<_> = tokenize(prose, TokenMode::Words)
        .filter(|token| token.kind == TokenKind::Word)
        .map(|token| token.text)
        .collect();
    let theirs = || words.iter().filter(|word| !spellbook.check(word)).count();
    let mut detection = Options::default();
    (detection.max_suggestions, detection.real_words) = (0, false);
    for (name, options) in [
        ("prose, detection alone / spellbook", detection),
        ("prose, default options / spellbook", Options::default()),
    ] {
        assert!(speller.correct(prose, &options).complete);
        race(name, words.len(), || speller.correct(prose, &options), theirs);
    }
}
