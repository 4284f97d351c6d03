name: Pipe design check
description: Checks pipeline designs, annotates the findings and writes a job summary.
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
