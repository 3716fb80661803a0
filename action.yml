name: stdattr
description: Report legacy C and C++ attribute spellings as annotations and a job summary. Needs no write permission.

inputs:
  since:
    description: Only sites on lines changed since the merge base with this ref. Check out with fetch-depth 0.
    default: ""
  paths:
    description: Files and folders, one a line.
    default: .
  args:
    description: More arguments for stdattr, one a line, such as --std=c++20. No shell reads them.
    default: ""
  check:
    description: Whether a pending fix fails the step (true or false).
    default: "true"
  sarif-file:
    description: Where to write a SARIF log as well, for code scanning. A missing folder is created.
    default: ""
  html-file:
    description: Where to write the HTML report as well, to upload as an artifact. A missing folder is created.
    default: ""

outputs:
  markdown-file:
    description: The path of the Markdown report, for a comment.
    value: ${{ steps.report.outputs.markdown-file }}

runs:
  using: composite
  steps:
    - name: Build stdattr
      shell: bash
      run: cd "$GITHUB_ACTION_PATH" && npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run build

    # Inputs go through the environment: written into `run`, a branch's name could be a command.
    - name: Run stdattr
      id: report
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/action.js"
      env:
        STDATTR_SINCE: ${{ inputs.since }}
        STDATTR_PATHS: ${{ inputs.paths }}
        STDATTR_ARGS: ${{ inputs.args }}
        STDATTR_CHECK: ${{ inputs.check }}
        STDATTR_SARIF_FILE: ${{ inputs.sarif-file }}
        STDATTR_HTML_FILE: ${{ inputs.html-file }}
