#!/bin/sh
# Installs PhishMatch and sets its policy, from the files beside this script. It can be run again.
# Usage: sudo sh install.sh [chrome] [chromium] [edge] [firefox]
set -eu
umask 022

here=$(dirname "$0")
etc=${DESTDIR:-}/etc
status=0

# Only characters that mean nothing to sed or to JSON.
plain() { printf %s "$1" | tr -cd 'A-Za-z0-9._@ -'; }
machine=$(plain "$(uname -n)")
user=$(plain "${PHISHMATCH_USER:-${SUDO_USER:-}}")

refuse() {
  echo "$1" >&2
  status=1
}

# Writes beside the policies' folder and then moves, so that a running browser never reads half a file.
put() {
  folder=$(dirname "$2")
  mkdir -p "$folder"
  sed "/^ *\"label\": /{s/{machine}/$machine/g;s/{user}/$user/g;}" "$here/$1.json" >"$folder/../phishmatch.new"
  mv "$folder/../phishmatch.new" "$2"
  echo "Wrote $2"
}

# Of two files that set one policy, the browser heeds only one, and removes the extensions that the other forced.
put_chromium() {
  other=$(grep -ls '"ExtensionInstallForcelist"' "$2"/* | grep -v '/phishmatch\.json$' | head -n 1)
  if [ -n "$other" ]; then
    refuse "$other already sets ExtensionInstallForcelist. Merge $here/$1.json into it by hand."
  else
    put "$1" "$2/phishmatch.json"
  fi
}

# Firefox reads a single file. The copy tells whether that file is still the one that this script wrote.
put_firefox() {
  if [ -e "$1" ] && ! cmp -s "$1" "$1.phishmatch"; then
    refuse "$1 holds other policies. Merge $here/firefox.json into it by hand."
  else
    put firefox "$1"
    cp "$1" "$1.phishmatch"
  fi
}

[ $# -gt 0 ] || set -- chrome chromium edge firefox
for browser; do
  case $browser in
    chrome) put_chromium chrome "$etc/opt/chrome/policies/managed" ;;
    chromium) put_chromium chrome "$etc/chromium/policies/managed" ;;
    edge) put_chromium edge "$etc/opt/edge/policies/managed" ;;
    firefox) put_firefox "$etc/firefox/policies/policies.json" ;;
    *) refuse "$browser is not chrome, chromium, edge or firefox." ;;
  esac
done
exit $status
