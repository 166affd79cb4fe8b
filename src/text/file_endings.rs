//! The endings of files' names, beyond those that tell a format's reader which files are its own.

/// Of code and data that no reader knows, and so common that they show a file's name in prose.
const COMMON_DATA: &str = "bat cfg conf csv dat ini json lock log svg tsv xml";

/// Of other code and data that no reader knows, and what editors call those.
const RARE_DATA: &str = "ac ada adb am asm astro awk bazel bib bzl cabal cjson clj cljs clojure \
    cls cmake cmd cnf coffee containerfile cr crt csproj d dart def desktop diff dockerfile \
    dockerignore dot dtd editorconfig el elixir elm env erl erlang ex exs f f90 fish fs fsharp \
    geojson gitattributes gitignore gitmodules gleam glsl gnumakefile gql gradle graphql groovy \
    haskell hcl hlsl hrl hs ics inc ipynb jl json5 jsonc jsonl julia justfile key less lisp m m4 \
    make makefile map mk ml mli mm mod ndjson nim ninja nix objective-c ocaml pas patch pem perl \
    pl plist pm po pot powershell prisma properties proto ps1 psm1 pyx r rc resx rkt s sass sbt \
    scala scm scss service sln snap sol sty styl sum sv svelte tcl terraform tf tfvars thrift v vb \
    vhd vim vue wat wgsl xaml xsd xsl zig";

/// Of all else that is so common.
const COMMON_OTHER: &str = "bak bin c cpp cs css db deb dll doc docx exe gif go gz h htm html jar \
    java jpeg jpg js jsx kt md mp3 mp4 pdf php png ppt pptx py rb rs rtf sh sql tar tex toml ts \
    tsx txt wav xls xlsx yaml yml zip";

/// Whether a dot and this `ending` make a word in prose the name of a file.
pub(crate) fn is_common(ending: &str) -> bool {
    lists(COMMON_DATA, ending) || lists(COMMON_OTHER, ending)
}

/// Whether such a file is for a program, and has no prose that we can find.
pub(crate) fn is_code_or_data(ending: &str) -> bool {
    lists(COMMON_DATA, ending) || lists(RARE_DATA, ending)
}

fn lists(endings: &str, ending: &str) -> bool {
    endings.split(' ').any(|known| known == ending)
}
