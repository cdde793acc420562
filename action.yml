name: strlint
description: Find string-literal, format-string and macro mistakes in C and C++, annotate them, and write SARIF.

inputs:
  paths:
    description: Files and folders to lint, one a line.
    default: .
  args:
    description: More arguments, one a line. No shell reads them, so they need no quotes.
    default: ''
  fail-on:
    description: The lowest level that fails the step (warning, error or never). By default the configuration's, else warning.
    default: ''
  since:
    description: Report only what is new since this revision, which the checkout must hold.
    default: ''
  sarif-file:
    description: Where to write the SARIF.
    default: strlint.sarif

outputs:
  sarif-file:
    description: The SARIF file's path. It is set whenever the file was written, findings or not.
    value: ${{ steps.lint.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - name: Install strlint
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        npm ci --include=dev --ignore-scripts --no-audit --no-fund
        node scripts/build.js

    - name: Run strlint
      id: lint
      shell: bash
      env:
        STRLINT_PATHS: ${{ inputs.paths }}
        STRLINT_ARGS: ${{ inputs.args }}
        STRLINT_FAIL_ON: ${{ inputs.fail-on }}
        STRLINT_SINCE: ${{ inputs.since }}
        STRLINT_SARIF_FILE: ${{ inputs.sarif-file }}
      run: node "$GITHUB_ACTION_PATH/scripts/action.js"
