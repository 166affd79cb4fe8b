//! The names by which babel and polyglossia know languages.

/// The tag for a language's `name`. Any other name stands for itself, as a tag may.
pub(super) fn tag(name: &str) -> &str {
    let mut rows = NAMES.iter();
    rows.find(|(_, names)| names.split(' ').any(|it| it == name)).map_or(name, |(tag, _)| tag)
}

#[rustfmt::skip]
const NAMES: [(&str, &str); 48] = [
    ("af", "afrikaans"), ("ar", "arabic"), ("bg", "bulgarian"), ("ca", "catalan"), ("cs", "czech"),
    ("cy", "welsh"), ("da", "danish"), ("de", "german germanb ngerman ngermanb"),
    ("de-AT", "austrian naustrian"), ("de-CH", "swissgerman nswissgerman"), ("el", "greek"),
    ("en", "english"), ("en-AU", "australian"), ("en-CA", "canadian"), ("en-GB", "british UKenglish"),
    ("en-NZ", "newzealand"), ("en-US", "american USenglish"), ("eo", "esperanto"), ("es", "spanish"),
    ("et", "estonian"), ("eu", "basque"), ("fa", "farsi persian"), ("fi", "finnish"),
    ("fr", "french francais frenchb acadian canadien"), ("ga", "irish"), ("gl", "galician"),
    ("he", "hebrew"), ("hr", "croatian"), ("hu", "hungarian magyar"), ("id", "indonesian bahasa"),
    ("is", "icelandic"), ("it", "italian"), ("lt", "lithuanian"), ("lv", "latvian"),
    ("nb", "norsk norwegian"), ("nl", "dutch"), ("nn", "nynorsk"), ("pl", "polish"),
    ("pt", "portuguese portuges"), ("pt-BR", "brazil brazilian"), ("ro", "romanian"), ("ru", "russian"),
    ("sk", "slovak"), ("sl", "slovene slovenian"), ("sr", "serbian serbianc"), ("sv", "swedish"),
    ("tr", "turkish"), ("uk", "ukrainian"),
];
