import type { ValueType } from './values.ts';

/**
 * The languages that `types` can name, each with its extensions (`*.py`), file names and interpreters (`#!python`).
 * They choose the files that pre-commit's types of the same names choose. A `binary` file is one whatever it holds.
 */
// biome-ignore format: a table reads best with one row a line
const TABLE: Readonly<Record<string, string>> = {
  bash: '*.bash *.bats .bash_aliases .bash_profile .bashrc .envrc direnvrc PKGBUILD #!bash #!bats',
  batch: '*.bat *.cmd',
  binary: '*.ai *.avif *.bmp *.bz2 *.dll *.ear *.eot *.eps *.exe *.gif *.gz *.icns *.ico *.jar *.jpeg *.jpg *.otf *.p12 *.pdf *.png *.so *.swf *.tar *.tgz *.tif *.tiff *.ttf *.war *.wav *.webp *.whl *.woff *.woff2 *.zip',
  c: '*.c *.h',
  'c#': '*.cs *.csx',
  'c++': '*.c++ *.c++m *.cc *.ccm *.cpp *.cppm *.cxx *.cxxm *.h *.hh *.hpp *.hxx *.inl *.ino *.ipp *.ixx *.mm *.tpp',
  cmake: '*.cmake CMakeLists.txt',
  css: '*.css',
  csv: '*.csv',
  cuda: '*.cu *.cuh',
  cython: '*.pxd *.pxi *.pyx',
  dart: '*.dart',
  diff: '*.diff *.patch',
  dockerfile: 'Containerfile Dockerfile',
  elixir: '*.ex *.exs',
  go: '*.go',
  graphql: '*.graphql',
  html: '*.htm *.html *.xhtml',
  image: '*.avif *.bmp *.gif *.jpeg *.jpg *.png *.ppm *.svg *.tif *.tiff *.webp',
  java: '*.java',
  javascript: '*.cjs *.js *.mjs #!node #!nodejs',
  jinja: '*.j2 *.jinja *.jinja2',
  json: '*.ejson *.geojson *.ipynb *.json *.jsonld *.piskel *.xctestplan .babelrc .bowerrc .csslintrc .jshintrc .mention-bot Pipfile.lock',
  json5: '*.json5',
  jsx: '*.jsx',
  jupyter: '*.ipynb',
  kotlin: '*.kt *.kts',
  less: '*.less',
  lua: '*.lua',
  makefile: '*.make *.mk GNUmakefile Makefile makefile',
  markdown: '*.markdown *.md',
  mdx: '*.mdx',
  nix: '*.nix',
  perl: '*.pl *.pm #!perl',
  php: '*.php *.php4 *.php5 *.phtml #!php',
  'plain-text': '*.txt AUTHORS CHANGELOG CONTRIBUTING COPYING LICENSE MAINTAINERS NEWS NOTICE PATENTS README',
  proto: '*.proto',
  pyi: '*.pyi',
  pyproject: 'pyproject.toml',
  python: '*.gyp *.gypi *.py *.pyt *.pyw *.tac *.wsgi .pdbrc wscript #!python',
  r: '*.r',
  rst: '*.rst',
  ruby: '*.gemspec *.jbuilder *.rake *.rb Brewfile config.ru Fastfile Gemfile Rakefile Vagrantfile #!ruby',
  rust: '*.rs',
  scala: '*.sbt *.sc *.scala',
  scss: '*.scss',
  shell: '*.bash *.bats *.csh *.sh *.zsh .bash_aliases .bash_profile .bashrc .cshrc .envrc .zlogin .zlogout .zprofile .zshenv .zshrc direnvrc PKGBUILD #!ash #!bash #!bats #!csh #!dash #!ksh #!sh #!tcsh #!zsh',
  sql: '*.sql',
  svelte: '*.svelte',
  svg: '*.svg',
  swift: '*.swift',
  terraform: '*.tf *.tfvars',
  toml: '*.toml Cargo.lock Pipfile poetry.lock uv.lock',
  ts: '*.ts',
  tsx: '*.tsx',
  vue: '*.vue',
  xml: '*.csproj *.fsproj *.gpx *.inx *.kml *.lpi *.mscx *.pom *.props *.pyproj *.resx *.rng *.slnx *.svg *.targets *.urdf *.vbproj *.vcxproj *.wsdl *.xacro *.xaml *.xcscheme *.xcworkspacedata *.xhtml *.xlf *.xliff *.xml *.xsd *.xsl *.xslt *.yin *.zcml',
  yaml: '*.eyaml *.yaml *.yamlld *.yml .ansible-lint .clang-format .clang-tidy .salt-lint .yamllint',
  zsh: '*.zsh .zlogin .zlogout .zprofile .zshenv .zshrc #!zsh',
};

/** The names of the languages. */
export const LANGUAGES: ReadonlySet<string> = new Set(Object.keys(TABLE));

/** A line of `types`. */
export const fileType: ValueType<string> = {
  accepts: 'text, binary, executable, symlink, file, a language such as python, or #! and an interpreter, as in #!bash',
  parse(value) {
    const type = value?.replace(/^!/, '') ?? '';
    return LANGUAGES.has(type) || /^(file|text|binary|executable|symlink|#![^\s/]+)$/.test(type)
      ? (value ?? undefined)
      : undefined;
  },
};

let byMark: Map<string, string[]> | undefined;

function languagesWith(mark: string): string[] {
  if (!byMark) {
    byMark = new Map();
    for (const [language, marks] of Object.entries(TABLE)) {
      for (const one of marks.split(' ')) byMark.set(one, [...(byMark.get(one) ?? []), language]);
    }
  }
  return byMark.get(mark) ?? [];
}

/** The languages of a file by its name, or else by the interpreter in its first line. `Dockerfile.dev` is a Dockerfile. */
export function languagesOf(path: string, interpreter?: string): string[] {
  const name = path.slice(path.lastIndexOf('/') + 1);
  const byName = [name, ...name.split('.')].map(languagesWith).find((found) => found.length > 0) ?? [];
  const extension = /[^.]\.+([^.]+)$/.exec(name)?.[1];
  const found = [...byName, ...(extension ? languagesWith(`*.${extension.toLowerCase()}`) : [])];
  return found.length > 0 || !interpreter ? found : languagesWith(`#!${interpreter.replace(/[\d.]+$/, '')}`);
}
