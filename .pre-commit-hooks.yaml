- id: bbgen-check
  name: bbgen check
  description: Refuse hand-edited or stale JSON, and mistakes in the test configuration.
  # pre-commit sets unstaged changes aside, so the working tree is what will be committed.
  entry: bbgen check
  language: node
  pass_filenames: false
  # A commit that only deletes a generated file must be checked too.
  always_run: true
