#!/usr/bin/env bash
# Installs, from Debian's packages, those of the named tools that this machine lacks.
set -euo pipefail

present() {
  case $1 in
  chromium) [ -n "${CHROMIUM:-}" ] || command -v chromium ;;
  postgresql) compgen -G '/usr/lib/postgresql/*/bin/initdb' || command -v initdb ;;
  epubcheck) [ -f "${EPUBCHECK_JAR:-/usr/share/java/epubcheck.jar}" ] && command -v java ;;
  *) dpkg-query -W -f '${Status}' "$1" | grep -q 'ok installed' ;;
  esac >/dev/null 2>&1
}

missing=()
for package in "$@"; do
  present "$package" || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

if ! command -v apt-get >/dev/null; then
  echo "Install ${missing[*]} with your package manager, then try again. CONTRIBUTING.md says where they are looked for." >&2
  exit 1
fi
as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" apt-get install -y -qq "${missing[@]}"
