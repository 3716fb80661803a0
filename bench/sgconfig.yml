# The peer's rules are for C++, and it would pass over a C tree.
ruleDirs: []
languageGlobs:
  cpp: ["*.c", "*.h"]
