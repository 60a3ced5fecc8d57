#!/usr/bin/env bash
# Installs, on Debian, whichever of the programs that the full set of tests needs is missing.
set -euo pipefail

packages=(
  # Expected values for the formats.
  gdal-bin
  # Expected areas for the geometry operations.
  geographiclib-tools
  # The other browsers, an X server for them, and its pointer.
  chromium-headless-shell firefox-esr webkit2gtk-driver xvfb xdotool
  # Mesa's software WebGL.
  libgl1-mesa-dri libglx-mesa0 libegl-mesa0 libegl1 libgles2 libgl1 libpci3
)

missing=()
for package in "${packages[@]}"; do
  status="$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null || true)"
  [ "$status" = installed ] || missing+=("$package")
done
[ "${#missing[@]}" -gt 0 ] || exit 0

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=120)
[ "$(id -u)" -eq 0 ] || apt=(sudo "${apt[@]}")
echo "Installing ${missing[*]}"
# One unreachable source need not matter. If it does, the install fails.
"${apt[@]}" update || true
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
