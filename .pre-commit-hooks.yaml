# stdattr rewrites a third-party file that is named to it, and pre-commit names every file: hence `exclude`.
# One process must see all the files, since a fix can span several: hence `require_serial`.
- id: stdattr
  name: stdattr
  description: Rewrite legacy markers and vendor attributes to the standard forms.
  entry: stdattr --write
  language: node
  files: &sources (?i)\.(c|cc|cp|cpp|cxx|c\+\+|cu|ixx|cppm|ccm|cxxm|c\+\+m|mpp|ino|hip|m|mm|h|hh|hp|hpp|hxx|h\+\+|cuh|ipp|tcc|tpp|txx|icc|inl|inc)$
  exclude: &third-party (?i)(^|/)(third_party|third-party|thirdparty|3rdparty|vendor|external|extern|deps|_deps|subprojects)/
  require_serial: true

- id: stdattr-check
  name: stdattr (check)
  description: Fail when a legacy marker or vendor attribute has a standard form. Writes nothing.
  entry: stdattr --check
  language: node
  files: *sources
  exclude: *third-party
  require_serial: true
