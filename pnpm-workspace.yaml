packages:
  - packages/*
  - apps/*
  - bench

catalog:
  "@oclif/core": ^4.8.0
  "@rgrove/parse-xml": ^5.0.0
  "@types/ini": ^4.1.1
  acorn: ^8.15.0
  execa: ^9.6.1
  fastest-levenshtein: ^1.0.16
  ini: ^6.0.0
  jsonc-parser: ^3.3.1
  nanotar: ^0.3.0
  smol-toml: ^1.9.1
  string-argv: ^0.3.2
  strip-json-comments: ^5.0.3
  tinyqueue: ^3.0.0
  yaml: ^2.9.1

# lefthook's install script would put its hooks into this checkout; the others need theirs for nothing.
ignoredBuiltDependencies:
  - "@j178/prek"
  - esbuild
  - lefthook

verifyDepsBeforeRun: install
updateNotifier: false
