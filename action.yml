name: oat-grade
description: Grade a student's compiler with a released oat-grade, and annotate the run with its bugs
branding:
  icon: check-square
  color: blue

inputs:
  impl:
    description: The compiler to grade, which an earlier step has built
    default: ./oatc
  course:
    description: The course file. Without it, oat-grade.toml is used if there is one
    default: ""
  min-score:
    description: The score from which the step passes. Without it, the course file decides
    default: ""
  out:
    description: The folder for the reports
    default: grade
  args:
    description: More flags for oat-grade, with quotes around any word that holds a space
    default: ""
  release-url:
    description: The address of the folder that holds the release's files. Without it, this action's own release
    default: ""
  sha256:
    description: The checksum that the release's archive must have. Without it, the one published beside the archive
    default: ""

outputs:
  score:
    description: The score, if a grade could be given
    value: ${{ steps.grade.outputs.score }}
  max-score:
    description: The highest possible score
    value: ${{ steps.grade.outputs.max-score }}

# Inputs reach the scripts as variables, so that none of their text can run as a command.
runs:
  using: composite
  steps:
    - name: Install oat-grade
      shell: bash
      env:
        RELEASE_URL: ${{ inputs.release-url }}
        SHA256: ${{ inputs.sha256 }}
        REPOSITORY: ${{ github.action_repository }}
      run: |
        version=$(sed -n 's/^version = "\(.*\)"$/\1/p' "$GITHUB_ACTION_PATH/Cargo.toml")
        own=$GITHUB_SERVER_URL/${REPOSITORY:-$GITHUB_REPOSITORY}/releases/download/v$version
        bash "$GITHUB_ACTION_PATH/.ci/install" "${RELEASE_URL:-$own}" "$RUNNER_TEMP/oat-grade" "$SHA256"
        echo "$RUNNER_TEMP/oat-grade" >>"$GITHUB_PATH"

    - name: Grade
      id: grade
      shell: bash
      env:
        IMPL: ${{ inputs.impl }}
        COURSE: ${{ inputs.course }}
        MIN_SCORE: ${{ inputs.min-score }}
        OUT: ${{ inputs.out }}
        ARGS: ${{ inputs.args }}
      run: |
        flags=("--impl=$IMPL" "--out=$OUT" --format=github)
        [[ -z $COURSE ]] || flags+=("--course=$COURSE")
        [[ -z $MIN_SCORE ]] || flags+=("--min-score=$MIN_SCORE")
        words=
        [[ -z $ARGS ]] || words=$(xargs printf '%s\n' <<<"$ARGS")
        [[ -z $words ]] || mapfile -t -O "${#flags[@]}" flags <<<"$words"

        status=0
        oat-grade "${flags[@]}" || status=$?
        if ((status < 2)); then
          # A job's container may have little but Bash. The result's own keys are indented by two.
          while IFS= read -r line; do
            [[ $line =~ ^\ \ \"(score|max_score)\":\ ([0-9.]+) ]] || continue
            echo "${BASH_REMATCH[1]/_/-}=${BASH_REMATCH[2]%.0}"
          done <"$OUT/results.json" >>"$GITHUB_OUTPUT"
        fi
        exit "$status"
