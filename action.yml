name: Pipe design check
description: Checks pipeline designs, annotates the findings, writes a job summary and shows what a pull request changes.
inputs:
  paths:
    description: >-
      Designs, folders or globs such as `streets/**/design.yaml`, one on each line. Each file that a glob
      matches must be a design, unless `args` has `--skip-other`.
    default: .
  config:
    description: The config that counts, whatever the submission brings; the nearest `.check.yaml` if empty.
    default: ""
  args:
    description: Further options of `check`, separated by spaces, such as `--no-waivers --fail-on warning`.
    default: ""
  sarif:
    description: Where to write a SARIF file for code scanning; none if empty.
    default: ""
  base:
    description: The commit to compare the designs with; none if empty. By default, the base of the pull request.
    default: ${{ github.event.pull_request.base.sha }}
  token:
    description: >-
      Posts the comparison as a comment on the pull request, which needs `pull-requests: write`. If it is empty, only the
      job summary has the comparison.
    default: ""
  python-version:
    description: The Python that runs the checker.
    default: "3.12"
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: ${{ inputs.python-version }}
        update-environment: false
    - name: Install the checker
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      # -I keeps the submission's own files out of Python's path.
      run: |
        "$PYTHON" -I -m venv "$RUNNER_TEMP/design-check"
        bin="$RUNNER_TEMP/design-check/bin"
        [ -d "$bin" ] || bin="$RUNNER_TEMP/design-check/Scripts"
        "$bin/python" -I -m pip install --quiet "$GITHUB_ACTION_PATH"
    - name: Show what has changed
      if: inputs.base != ''
      shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_BASE: ${{ inputs.base }}
        GH_TOKEN: ${{ inputs.token }}
        PULL_REQUEST: ${{ github.event.pull_request.number }}
      # It only informs: the next step is the gate.
      run: |
        set -f
        export PATH="$RUNNER_TEMP/design-check/bin:$RUNNER_TEMP/design-check/Scripts:$PATH"
        git cat-file -e --end-of-options "$INPUT_BASE" 2>/dev/null || git fetch --quiet --depth 1 origin -- "$INPUT_BASE" || true
        command=(pipe-design-check diff --may-be-new --format markdown)
        set -- $INPUT_ARGS
        while [ $# -gt 0 ]; do
          case "${1%%=*}" in
            --baseline|--write-baseline|--format|--output|-o) [[ "$1" == *=* ]] || shift ;;
            --all|--explain|--skip-other) ;;
            *) command+=("$1") ;;
          esac
          shift || true
        done
        [ -z "$INPUT_CONFIG" ] || command+=(--config "$INPUT_CONFIG")
        set +f
        shopt -s dotglob
        shopt -s globstar 2>/dev/null || true
        IFS=
        paths=()
        while read -r path; do
          path=${path%$'\r'}
          if [ -e "$path" ]; then paths+=("$path"); elif [ -n "$path" ]; then paths+=($path); fi
        done <<< "$INPUT_PATHS"
        marker="<!-- pipe-design-check diff -->"
        changes="$RUNNER_TEMP/design-diff.md"
        echo "$marker" > "$changes"
        for path in "${paths[@]}"; do
          status=0
          "${command[@]}" -- "$INPUT_BASE:$path" "$path" >> "$changes" || status=$?
          [ "$status" -lt 2 ] || echo "**A design could not be compared.** The job's log says why." >> "$changes"
          echo >> "$changes"
        done
        cat "$changes" >> "$GITHUB_STEP_SUMMARY"
        [ -n "$GH_TOKEN" ] && [ -n "$PULL_REQUEST" ] || exit 0
        # A comment has at most 65,536 characters. That of an earlier run is replaced.
        LC_ALL=C awk '(size += length + 1) < 65000' "$changes" > "$changes.comment"
        issues="repos/$GITHUB_REPOSITORY/issues"
        own=".[] | select(.user.type == \"Bot\" and (.body | startswith(\"$marker\"))) | .id"
        earlier=$(gh api --paginate "$issues/$PULL_REQUEST/comments" --jq "$own" | tail -n 1) || earlier=
        target=(POST "$issues/$PULL_REQUEST/comments")
        [ -z "$earlier" ] || target=(PATCH "$issues/comments/$earlier")
        gh api --silent --method "${target[@]}" --field "body=@$changes.comment" ||
          echo "::warning::The comparison could not be posted, as from a fork. The job summary has it."
    - name: Check the designs
      shell: bash
      # Inputs reach the shell as variables, never as script text.
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_SARIF: ${{ inputs.sarif }}
      run: |
        set -f
        export PATH="$RUNNER_TEMP/design-check/bin:$RUNNER_TEMP/design-check/Scripts:$PATH"
        summary="$RUNNER_TEMP/design-check.md"
        rm -f "$summary"
        command=(pipe-design-check --format github --format "markdown=$summary")
        if [ -n "$INPUT_SARIF" ]; then
          mkdir -p -- "$(dirname -- "$INPUT_SARIF")"
          command+=(--format "sarif=$INPUT_SARIF")
        fi
        command+=($INPUT_ARGS)
        [ -z "$INPUT_CONFIG" ] || command+=(--config "$INPUT_CONFIG")
        command+=(--)
        # A glob that matches nothing stays as typed, and so is an error.
        set +f
        shopt -s dotglob
        shopt -s globstar 2>/dev/null || true
        IFS=
        while read -r path; do
          path=${path%$'\r'}
          if [ -e "$path" ]; then command+=("$path"); elif [ -n "$path" ]; then command+=($path); fi
        done <<< "$INPUT_PATHS"
        status=0
        "${command[@]}" || status=$?
        [ ! -f "$summary" ] || cat "$summary" >> "$GITHUB_STEP_SUMMARY"
        exit "$status"
