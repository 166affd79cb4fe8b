//! Serbian has two alphabets, whose letters match one to one.

const DIGRAPHS: [(&str, &str); 3] = [("dž", "џ"), ("lj", "љ"), ("nj", "њ")];
const LATIN: &str = "abcčćdđefghijklmnoprsštuvzž";
const CYRILLIC: &str = "абцчћдђефгхијклмнопрсштувзж";

/// `word` is in lower case. One that has other letters is foreign, and stays as it is.
pub(super) fn in_cyrillic(word: &str) -> String {
    if !word.chars().all(|letter| LATIN.contains(letter)) {
        return word.to_owned();
    }
    let word = DIGRAPHS.iter().fold(word.to_owned(), |word, (two, one)| word.replace(two, one));
    let twin = |letter| LATIN.chars().zip(CYRILLIC.chars()).find(|&(latin, _)| latin == letter);
    word.chars().map(|letter| twin(letter).map_or(letter, |(_, cyrillic)| cyrillic)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_letters_may_make_one() {
        assert_eq!(["ljubičica", "džep", "www"].map(in_cyrillic), ["љубичица", "џеп", "www"]);
    }
}
