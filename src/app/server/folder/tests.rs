use std::fs;

use tempfile::TempDir;

use super::*;

/// Each takes ten bytes.
impl Stored for u32 {
    const FIELD: &str = "number";
    const ENDINGS: &[&str] = &["first", "txt"];

    fn parse(source: Bytes, _: &str, _: usize) -> Result<Self, Failure> {
        String::from_utf8_lossy(&source).parse().map_err(Failure::malformed)
    }

    fn size(&self) -> usize {
        10
    }

    fn source(&self, max_bytes: usize) -> Option<Bytes> {
        Some(Bytes::from(self.to_string())).filter(|source| source.len() <= max_bytes)
    }
}

struct Followed(TempDir, Arc<Folder<u32>>);

impl Followed {
    fn new(max_bytes: usize, files: &[(&str, &str)]) -> Self {
        let path = TempDir::new().unwrap();
        let folder = Folder::new(Some(path.path()), max_bytes);
        let followed = Self(path, folder);
        for (name, text) in files {
            followed.write(name, text);
        }
        followed.1.refresh(Stability::Settled).unwrap();
        followed
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    /// Lists the folder so many times, and lets the loads end.
    fn list(&self, times: usize) {
        for _ in 0..times {
            self.1.refresh(Stability::New { quiet: 0 }).unwrap();
            while self.1.entries().values().any(|entry| entry.loading.is_some()) {
                thread::yield_now();
            }
        }
    }

    fn settle(&self) {
        self.list(7);
    }

    fn get(&self, name: &str) -> Vec<u32> {
        let mut held = Vec::new();
        loop {
            match self.1.get(name) {
                Err(Problem::Pending(pending)) => held.push(pending.wait()),
                outcome => return outcome.into_iter().flatten().map(|number| *number).collect(),
            }
        }
    }

    fn are_loaded(&self) -> Vec<bool> {
        self.1.files().iter().map(|file| file.loaded).collect()
    }
}

#[test]
fn a_change_is_taken_once_it_has_settled_and_a_bad_one_never() {
    let folder = Followed::new(99, &[("a.txt", "1")]);
    assert_eq!(folder.get("a"), [1]);
    for text in ["22", "223"] {
        folder.write("a.txt", text);
        folder.list(6);
        assert_eq!(folder.get("a"), [1]);
    }
    folder.list(1);
    assert_eq!(folder.get("a"), [223]);

    folder.write("a.txt", "many");
    folder.settle();
    assert!(folder.get("a") == [223] && folder.1.files()[0].error.is_some());
    fs::remove_file(folder.path("a.txt")).unwrap();
    folder.list(1);
    assert!(folder.get("a").is_empty());
}

#[test]
fn a_file_that_is_being_written_is_not_read() {
    let folder = Followed::new(99, &[("old.txt", "1")]);
    folder.write("old.txt", "12");
    folder.write("new.txt", "12");
    assert!(folder.get("old").is_empty());
    folder.list(3);
    assert!(folder.get("old").is_empty() && folder.get("new").is_empty());
    folder.settle();
    assert_eq!([folder.get("old"), folder.get("new")], [[12], [12]]);
}

#[cfg(unix)]
#[test]
fn a_file_that_is_replaced_before_each_listing_is_still_taken() {
    let folder = Followed::new(99, &[("a.txt", "1")]);
    assert_eq!(folder.get("a"), [1]);
    for _ in 0..2 {
        folder.write("next", "2");
        fs::rename(folder.path("next"), folder.path("a.txt")).unwrap();
        folder.list(1);
    }
    assert_eq!(folder.get("a"), [2]);
}

#[test]
fn a_read_that_fails_is_tried_again() {
    let folder = Followed::new(99, &[("a.txt", "1")]);
    let away = folder.0.path().with_extension("away");
    fs::rename(folder.0.path(), &away).unwrap();
    assert!(folder.get("a").is_empty());
    fs::rename(&away, folder.0.path()).unwrap();
    folder.list(1);
    assert!(folder.get("a") == [1] && folder.1.files()[0].error.is_none());
}

#[test]
fn the_least_recently_used_makes_room_and_outlives_its_file() {
    let folder = Followed::new(25, &[("a.txt", "1"), ("b.txt", "2"), ("c.txt", "3")]);
    assert_eq!(["a", "b", "a", "c"].map(|name| folder.get(name)), [[1], [2], [1], [3]]);
    assert_eq!(folder.are_loaded(), [true, false, true]);
    folder.write("b.txt", "many");
    folder.settle();
    assert_eq!(folder.get("b"), [2]);
    assert_eq!(folder.are_loaded(), [false, true, true]);
}

#[test]
fn what_could_never_fit_is_refused() {
    let folder = Followed::new(9, &[("a.txt", "1")]);
    assert!(folder.get("a").is_empty());
    assert!(folder.1.files()[0].error.as_ref().unwrap().contains("--max-loaded is 9"));
}

#[test]
fn the_files_of_one_name_go_together() {
    let files = [("a.txt", "2"), ("a.first", "1"), ("b.txt", ""), ("b.first", "3")];
    let folder = Followed::new(99, &files);
    assert_eq!([folder.get("a"), folder.get("b")], [vec![1, 2], vec![3]]);
    assert_eq!(folder.are_loaded(), [true; 2]);
}

#[test]
fn a_name_is_no_path() {
    let folder = Followed::new(99, &[("a.txt", "1")]);
    assert!(["./a", "a.txt", "../a", ""].iter().all(|name| folder.get(name).is_empty()));
}

#[cfg(unix)]
#[test]
fn a_swapped_link_is_followed() {
    let folder = Followed::new(99, &[]);
    std::os::unix::fs::symlink("..data/a.txt", folder.path("a.txt")).unwrap();
    for (version, number) in [("..first", 1), ("..second", 2)] {
        fs::create_dir(folder.path(version)).unwrap();
        folder.write(&format!("{version}/a.txt"), &number.to_string());
        std::os::unix::fs::symlink(version, folder.path("..new")).unwrap();
        fs::rename(folder.path("..new"), folder.path("..data")).unwrap();
        folder.settle();
        assert_eq!(folder.get("a"), [number]);
    }
}
