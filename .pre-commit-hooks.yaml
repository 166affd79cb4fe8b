- id: spelld
  name: spelld
  description: Reports misspellings in prose. It changes no file.
  entry: spelld check
  language: rust
  types: [text]
  files: (?i)\.(md|markdown|mdx|html?|xhtml|tex|txt)$
  exclude: (^|/)(CMakeLists|requirements[^/]*)\.txt$
  require_serial: true
- id: spelld-system
  name: spelld
  description: The same, with the spelld that is already installed.
  entry: spelld check
  language: system
  types: [text]
  files: (?i)\.(md|markdown|mdx|html?|xhtml|tex|txt)$
  exclude: (^|/)(CMakeLists|requirements[^/]*)\.txt$
  require_serial: true
