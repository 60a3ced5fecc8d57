#!/usr/bin/env bash
# Installs, on Debian, whichever of the programs that the full set of tests needs is missing.
# With the argument "servers", only those of `npm run test:servers`.
set -euo pipefail

# GDAL also gives the expected values for the formats.
servers=(gdal-bin postgresql-15-postgis-3 cgi-mapserver mapcache-cgi nginx-light)
others=(
  # Expected areas for the geometry operations.
  geographiclib-tools
  # The other browsers, an X server for them, and its pointer.
  chromium-headless-shell firefox-esr webkit2gtk-driver xvfb xdotool
  # Mesa's software WebGL.
  libgl1-mesa-dri libglx-mesa0 libegl-mesa0 libegl1 libgles2 libgl1 libpci3
)
packages=("${servers[@]}")
[ "${1:-}" = servers ] || packages+=("${others[@]}")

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

# Debian starts a server as it installs it, on every interface, and again at each boot. It does so through
# these commands, so for this one install they do nothing. No setting of the system is changed.
idle="$(mktemp --directory)"
trap 'rm -r "$idle"' EXIT
for command in invoke-rc.d update-rc.d deb-systemd-invoke deb-systemd-helper pg_createcluster; do
  ln --symbolic /bin/true "$idle/$command"
done
"${apt[@]}" -o "DPkg::Path=$idle:/usr/sbin:/usr/bin:/sbin:/bin" \
  install --yes --no-install-recommends "${missing[@]}" >/dev/null
