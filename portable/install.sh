#!/bin/sh
# Installs, upgrades or removes the portable build of joybridge. Your config and your calibration are always kept.
# usage: sh install.sh [--uninstall]
set -eu
umask 022

here=$(cd "$(dirname "$0")" && pwd)
block_begins='# joybridge begins: its installer manages these lines'
block_ends='# joybridge ends'
not_one_pair="does not have exactly one pair of the lines that mark joybridge's part of it."
scratch='' staged=''

refuse() {
  echo "joybridge: $1" >&2
  echo "  $2 Nothing was changed." >&2
  exit 1
}

have() { command -v "$1" >/dev/null; }

clean_up() {
  # shellcheck disable=SC2086 # a list of paths that have no spaces
  rm -rf $scratch $staged
  [ -z "$staged" ] || rmdir "$settings" 2>/dev/null || true
}

# put FILE COMMAND...: replaces the file with what the command prints, or else stops and leaves the file as it is.
# BusyBox's tools can report success after a write has failed, so the new file is compared with a second run.
put() {
  target=$1
  shift
  if [ -L "$target" ]; then
    link=$(readlink "$target")
    case $link in /*) put "$link" "$@" ;; *) put "$(dirname "$target")/$link" "$@" ;; esac
    return
  fi
  if [ -e "$target" ] && "$@" | cmp -s - "$target"; then return; fi
  # The copy gives the new file the old one's mode and owner.
  [ ! -e "$target" ] || cp -p "$target" "$target.joybridge" 2>/dev/null || true
  if "$@" >"$target.joybridge" && "$@" | cmp -s - "$target.joybridge" && mv "$target.joybridge" "$target"; then return; fi
  rm -f "$target.joybridge"
  echo "joybridge: cannot write $target, so it is left as it is." >&2
  echo "  Make some room on its disk, check that the disk is writable, and run the installer again." >&2
  exit 1
}

# ---- The systems. src/base/system.cpp recognises the same ones, and looks for the settings in the same places.

recognise_system() {
  release=$(sed -n 's/^ID=//p' /etc/os-release 2>/dev/null | tr -d "\"'" | tr '[:upper:]' '[:lower:]')
  profile='' root_command='sh'
  if [ -e /usr/share/batocera/batocera.version ]; then
    system=batocera title=Batocera settings=/userdata/system/joybridge
    have batocera-services || refuse "this Batocera is older than version 38, and cannot start a service." "Update Batocera."
  elif [ -e /recalbox/recalbox.version ]; then
    system=recalbox title=Recalbox settings=/recalbox/share/system/joybridge profile=/recalbox/share/system/.profile
  elif [ "$release" = lakka ] || [ "$release" = libreelec ]; then
    system=storage title="Lakka or LibreELEC" settings=/storage/.config/joybridge profile=/storage/.profile
  elif [ -d /run/systemd/system ]; then
    system=general title="a system with systemd" settings=/etc/joybridge
    ! have sudo || root_command='sudo sh'
  else
    refuse "this system is not Batocera, Recalbox, Lakka or LibreELEC, and it has no systemd." \
      "You can still copy the program $here/joybridge anywhere, and start it as root with \`joybridge run\`."
  fi
  program=$settings/program
  [ $system != general ] || program=/usr/local/lib/joybridge
}

start_batocera() {
  mkdir -p /userdata/system/services
  put /userdata/system/services/joybridge printf '#!/bin/sh\nexec sh %s/service.sh "$@"\n' "$program"
  batocera-services enable joybridge
  sh "$program/service.sh" start
}

stop_batocera() { [ ! -e "$program/service.sh" ] || sh "$program/service.sh" stop; }

remove_batocera() {
  batocera-services disable joybridge
  rm -rf /userdata/system/services/joybridge /usr/bin/joybridge /run/joybridge-program /run/udev/rules.d/65-joybridge-links.rules
}

start_recalbox() {
  set_block /recalbox/share/system/custom.sh "sh $program/service.sh \"\$1\""
  set_block "$profile" "PATH=\$PATH:/run/joybridge-program"
  sh "$program/service.sh" start
}

stop_recalbox() { stop_batocera; }

remove_recalbox() {
  set_block /recalbox/share/system/custom.sh ''
  set_block "$profile" ''
  rm -rf /run/joybridge-program /run/udev/rules.d/65-joybridge-links.rules
}

start_storage() {
  mkdir -p /storage/.config/system.d /storage/.config/udev.rules.d
  put /storage/.config/udev.rules.d/65-joybridge-links.rules cat "$program/system/65-joybridge-links.rules"
  udevadm control --reload || true
  put /storage/.config/system.d/joybridge.service cat "$program/system/plain.service"
  set_block "$profile" "PATH=\$PATH:$program"
  start_unit
}

stop_storage() { systemctl stop joybridge 2>/dev/null || true; }

remove_storage() {
  remove_unit /storage/.config/system.d
  rm -f /storage/.config/udev.rules.d/65-joybridge-links.rules
  set_block "$profile" ''
}

start_general() {
  mkdir -p /usr/local/bin /etc/sysusers.d /etc/modules-load.d /etc/udev/rules.d
  ln -sf "$program/joybridge" /usr/local/bin/joybridge
  put /etc/sysusers.d/joybridge.conf cat "$program/system/joybridge.sysusers"
  systemd-sysusers /etc/sysusers.d/joybridge.conf
  put /etc/modules-load.d/joybridge.conf printf 'uinput\ni2c-dev\n'
  # Other programs may depend on the group that has the pins now, which on Ubuntu is dialout.
  pin_group=$(stat -c %G /dev/gpiochip* 2>/dev/null | grep -vx -e root -e UNKNOWN | head -n 1)
  pin_group=${pin_group:-gpio}
  for rules in 01-joybridge-uinput.rules 65-joybridge.rules; do
    put "/etc/udev/rules.d/$rules" sed -e "s|/usr/bin/setfacl|$(command -v setfacl || echo /bin/true)|" \
      -e "s|GROUP=\"gpio\"|GROUP=\"$pin_group\"|" "$program/system/$rules"
  done
  # systemd takes a link to /dev/null to mean that the owner has masked the service.
  [ -L /etc/systemd/system/joybridge.service ] || put /etc/systemd/system/joybridge.service unit_for_this_system
  systemctl daemon-reload
  udevadm control --reload
  modprobe uinput || true
  modprobe i2c-dev || true
  udevadm trigger --name-match=uinput || true
  udevadm trigger --subsystem-match=gpio
  udevadm settle || true
  start_unit
}

unit_for_this_system() {
  # The program may have 32 bits on a system that has 64, or the other way round.
  changes='/^SystemCallArchitectures=/d; /^Documentation=/d'
  # An older systemd does not know all the system calls of a new C library, and would kill the service for using one.
  [ "$(systemctl --version | sed -n '1s/^systemd \([0-9]*\).*/\1/p')" -ge 247 ] || changes="$changes; /^SystemCallFilter=/d"
  # With no setfacl, only these groups can let the service in where another rule gives a device to them.
  # The unit still keeps it away from every other device.
  for group in input i2c "$pin_group"; do
    if ! have setfacl && grep -q "^$group:" /etc/group; then changes="$changes; s/^SupplementaryGroups=.*/& $group/"; fi
  done
  sed "$changes" "$program/system/joybridge.service"
}

stop_general() { stop_storage; }

remove_general() {
  remove_unit /etc/systemd/system
  rm -f /usr/local/bin/joybridge /etc/sysusers.d/joybridge.conf /etc/modules-load.d/joybridge.conf \
    /etc/udev/rules.d/01-joybridge-uinput.rules /etc/udev/rules.d/65-joybridge.rules
  udevadm control --reload
}

# These are the files of src/games/menu_hooks.cpp.
remove_menu_hooks() {
  for hook in /opt/retropie/configs/all/runcommand-onstart.sh /opt/retropie/configs/all/runcommand-onend.sh \
    /userdata/system/scripts/joybridge.sh '/recalbox/share/userscripts/joybridge[rungame,endgame](sync).sh'; do
    case $(markers_in "$hook") in
      '') ;;
      be) set_block "$hook" '' ;;
      *) echo "joybridge: $hook $not_one_pair It is left as it is." >&2 ;;
    esac
  done
}

start_unit() {
  systemctl daemon-reload
  systemctl -q enable joybridge
  systemctl restart joybridge || true
}

remove_unit() {
  systemctl -q disable joybridge || true
  rm -f "$1/joybridge.service"
  systemctl daemon-reload
}

# set_block FILE LINE: puts our line between our markers, or with no line takes it away. All other lines stay.
# Ours goes first, because another program's lines may wait for ever, or end the script.
set_block() {
  # A file that would hold nothing but the line that we started it with goes too.
  if [ -n "$2" ] || [ -L "$1" ] || lines_with_block "$1" '' | grep -qvx '#!/bin/sh'; then
    put "$1" lines_with_block "$1" "$2"
  else
    rm -f "$1"
  fi
}

# Prints b for each line that begins our part of the file, and e for each line that ends it.
markers_in() { [ ! -e "$1" ] || sed -n "s/^$block_begins.*/b/p; s/^$block_ends.*/e/p" "$1" | tr -d '\n'; }

lines_with_block() {
  source=$1
  [ -e "$source" ] || source=/dev/null
  sed -n '1{/^#!/p;}' "$source" | grep . || true
  [ -z "$2" ] || printf '%s\n%s\n%s\n' "$block_begins" "$2" "$block_ends"
  sed "1{/^#!/d;}; /^$block_begins/,/^$block_ends/d" "$source"
}

# ---- What is checked before anything is changed.

check_shared_files() {
  for file in $profile /recalbox/share/system/custom.sh; do
    if [ -e "$file" ] && ! cat "$file" >/dev/null; then
      refuse "$file cannot be read in full." "Check its disk."
    elif [ -n "$(markers_in "$file")" ] && [ "$(markers_in "$file")" != be ]; then
      refuse "$file $not_one_pair" "Take joybridge's lines out of it with an editor."
    elif [ $action = install_it ] && [ -e "$file" ] && sed -n '1{/^#!/p;}' "$file" | grep -Eqv '[/ !](ba|da|a)?sh([[:space:]]|$)'; then
      refuse "$file is not a shell script, so joybridge cannot add its line to it." "Give it another name, and start it from a shell script with the old name."
    fi
  done
}

check_kernel() {
  version=$(uname -r)
  minor=${version#*.}
  [ $((${version%%.*} * 1000 + ${minor%%[!0-9]*})) -ge 5010 ] ||
    refuse "this system has Linux $version, and joybridge needs 5.10 or later." "Update the system, or write a newer image to the card."
}

check_processor() {
  [ -f "$here/joybridge" ] || refuse "the program is not beside this installer." "Unpack the whole archive, and run the installer there."
  # The folder that was unpacked may be on a share from which nothing can be run.
  { cp "$here/joybridge" "$scratch/" && chmod 755 "$scratch/joybridge"; } ||
    refuse "there is no room in $scratch to try the program." "Reboot, and try again."
  "$scratch/joybridge" --version 2>/dev/null | grep -q '^joybridge ' ||
    refuse "this program does not run on this processor, which is $(uname -m)." \
      "Use the archive for arm64 if that is aarch64, and otherwise the archive for arm."
}

check_no_package() {
  if have dpkg-query && dpkg-query --show --showformat='${Status}' joybridge 2>/dev/null | grep -q ' installed$'; then
    refuse "joybridge's Debian package is installed." "Keep that, or first run \`apt remove joybridge\` as root, which keeps your settings."
  fi
}

# cp would fail on a share that is FAT or exFAT, where it cannot set a file's mode.
copy_all() {
  (cd "$here" && find .) | while read -r name; do
    if [ -d "$here/$name" ]; then mkdir -p "$staged/$name"; else cat "$here/$name" >"$staged/$name"; fi || exit 1
  done
}

# The new files go beside the old ones first, so that a full disk leaves the old ones working.
stage_files() {
  staged=$program.new
  rm -rf "$staged" 2>/dev/null || true
  # The last file keeps some room for the settings, and for the small files that start the service.
  {
    mkdir -p "$staged" && copy_all && cat "$here/system/service.sh" >"$staged/service.sh" &&
      dd if=/dev/zero of="$staged/room" bs=1024 count=1024
  } 2>"$scratch/errors" ||
    refuse "cannot copy the program to $program: $(sed -n '1s/.*: //p' "$scratch/errors")." \
      "It needs $(($(du -sk "$here" | cut -f1) / 1024 + 2)) MB there, on a disk that is writable."
  rm "$staged/room"
  chmod 755 "$staged/joybridge" 2>/dev/null || true
}

# ---- The two things that it does.

install_it() {
  check_kernel
  check_processor
  check_no_package
  stage_files
  "stop_$system"
  rm -rf "$program"
  mv "$staged" "$program"
  staged=''
  mkdir -p "$settings"
  [ -e "$settings/joybridge.toml" ] || put "$settings/joybridge.toml" cat "$program/system/joybridge.toml"
  "start_$system"
  sync

  for _ in 1 2 3 4 5 6 7 8 9 10; do "$scratch/joybridge" status >/dev/null 2>&1 || sleep 1; done
  echo "$("$scratch/joybridge" --version) is installed for $title. Its manual is in $program/manual."
  [ -z "$profile" ] || echo "So that this terminal finds the command, run: . $profile"
  if "$scratch/joybridge" status >/dev/null 2>&1; then
    echo "Next: ${root_command%sh}joybridge setup"
  else
    echo "Its service has not started. To find out why, run: ${root_command%sh}joybridge doctor" >&2
    exit 1
  fi
}

uninstall_it() {
  [ -d "$program" ] || refuse "the portable build is not installed." "If you have the Debian package, remove that with apt."
  "stop_$system"
  # On a full disk, this makes room for the files that have to be written again.
  rm -rf "$program/manual" "$program/licences"
  "remove_$system"
  remove_menu_hooks
  rm -rf "$program"
  sync
  echo "joybridge is removed. Your settings are still in $settings."
}

case $* in
  '') action=install_it ;;
  --uninstall) action=uninstall_it ;;
  *)
    echo "usage: sh install.sh [--uninstall]" >&2
    exit 2
    ;;
esac
recognise_system
[ "$(id -u)" = 0 ] || refuse "the installer needs root." "As root, run: $root_command $0${1:+ $1}."
check_shared_files
trap clean_up EXIT
trap 'exit 1' HUP INT TERM
# Some systems let nothing be run from /run, and others nothing from /tmp.
for place in /run /tmp /var/tmp; do
  rm -rf "$scratch"
  scratch=$(mktemp -d "$place/joybridge.XXXXXX" 2>/dev/null) || continue
  printf '#!/bin/sh\n' >"$scratch/trial" && chmod 755 "$scratch/trial" && "$scratch/trial" 2>/dev/null && break
done
$action
