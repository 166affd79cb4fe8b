- id: spelld
  name: spelld
  description: Reports misspellings in documents and comments. It changes no file.
  entry: spelld check
  language: rust
  types: [text]
  files: &readable |-
    (?ix)(^|/)(changelog|changes|contributing|gemfile|install|news|rakefile|readme|todo)$|\.(
      adoc|asciidoc|bash|c|cc|cjs|cpp|cs|css|cts|cu|cxx|gemspec|go|h|hh|hpp|htm|html|
      hxx|java|js|jsx|kt|kts|latex|ltx|lua|markdown|md|mdown|mdx|mjs|mkd|mts|php|py|pyi|
      qmd|rake|rb|rmd|rs|rst|sh|sql|swift|tex|text|toml|ts|tsx|txt|xhtml|yaml|yml|zsh
    )$
  require_serial: true
- id: spelld-system
  name: spelld
  description: The same, with the spelld that is already installed.
  entry: spelld check
  language: system
  types: [text]
  files: *readable
  require_serial: true
