#!/usr/bin/env bash
# Gradescope runs this once, as root, when it builds the image.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"

# The oldest dune that builds the homework, if it is built with dune.
dune=@DUNE@

install_packages() {
  local package missing=()
  for package; do
    [[ $(dpkg-query --show --showformat '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  if ((${#missing[@]})); then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "${missing[@]}"
  fi
}

has_dune() {
  local version
  version=$(dune --version 2>/dev/null) && dpkg --compare-versions "$version" ge "$dune"
}

# Only the executable is kept, where every user finds it. It uses the system's OCaml and libraries.
install_dune() (
  install_packages build-essential bzip2 ca-certificates curl git ocaml ocaml-findlib opam rsync unzip
  OPAMROOT=$(mktemp -d)
  export OPAMROOT OPAMYES=1 OPAMROOTISOK=1
  trap 'rm -rf "$OPAMROOT"' EXIT
  opam init --disable-sandboxing --no-setup --compiler=ocaml-system
  opam install "dune>=$dune"
  install "$(opam var bin)/dune" /usr/local/bin/dune
)

mapfile -t packages <packages.txt
install_packages "${packages[@]}"
if [[ -n $dune ]] && ! has_dune; then
  install_dune
  hash -r
  has_dune || {
    echo "setup.sh: the homework needs dune $dune, but $(command -v dune) is older" >&2
    exit 1
  }
fi

# Submissions run as other users, who must not read the cases.
chmod go-rwx .

# A grader that cannot run here should fail this build, not a student's submission.
bash grader doctor
