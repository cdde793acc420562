- id: strlint
  name: strlint
  description: Find string-literal, format-string and macro mistakes in C and C++.
  entry: strlint
  language: node
  types_or: [c, c++, cuda, pofile]
  require_serial: true
  minimum_pre_commit_version: 2.9.0

- id: strlint-fix
  name: strlint (fix)
  description: Apply strlint's safe fixes, and report what remains.
  entry: strlint --fix
  language: node
  types_or: [c, c++, cuda, pofile]
  require_serial: true
  minimum_pre_commit_version: 2.9.0
