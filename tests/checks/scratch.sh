# Sourced by the checks that act as a user outside the checkout. It enters an empty folder, $scratch.
set -euo pipefail
build=$(realpath "$1")
root=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "$(basename "$0"): $*" >&2
  exit 1
}

# Shows a command's output only if it fails.
quietly() {
  "$@" >"$scratch/output" 2>&1 || fail "$* failed:"$'\n'"$(tail -n 40 "$scratch/output")"
}

# Commits the sources as they are now to a new repository, whose URL is $url.
publish_sources() {
  git init -q -b main published
  git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -c | tar -C published -x
  git -C published add -A
  git -C published -c user.name=check -c user.email= commit -qm Sources
  url=file://$scratch/published
}
