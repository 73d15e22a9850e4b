#!/bin/sh
# Starts and stops joybridge on Batocera and Recalbox, which have no systemd, and starts it again after a crash.
# usage: sh service.sh start|stop|restart|status

here=$(cd "$(dirname "$0")" && pwd)
# Their shares can be FAT, or mounted so that nothing on them may be run. So the program runs from a copy in memory.
copy=/run/joybridge-program
log=$copy/log

# is_running keeper|service. A number in a file may belong to another program by now.
is_running() {
  pid=$(cat "$copy/$1.pid" 2>/dev/null) && grep -q joybridge "/proc/$pid/cmdline" 2>/dev/null
}

keep_running() {
  echo $$ >"$copy/keeper.pid"
  while :; do
    "$copy/joybridge" run &
    echo $! >"$copy/service.pid"
    wait $!
    # It ends with 0 when it is told to stop, and with 2 for a bad config, which will not get better by itself.
    case $? in 0 | 2) break ;; esac
    [ "$(wc -c <"$log")" -lt 200000 ] || : >"$log"
    sleep 1
  done
}

start() {
  is_running keeper && return
  stop
  mkdir -p $copy && cp "$here/joybridge" $copy/new && chmod 755 $copy/new && mv $copy/new $copy/joybridge || exit 1
  # Batocera's root can be changed until the next boot. On Recalbox, the installer adds the copy's folder to the PATH.
  [ ! -e /usr/share/batocera ] || ln -sf $copy/joybridge /usr/bin/joybridge
  mkdir -p /run/udev/rules.d && cp "$here/system/65-joybridge-links.rules" /run/udev/rules.d/ && udevadm control --reload 2>/dev/null
  modprobe uinput 2>/dev/null
  modprobe i2c-dev 2>/dev/null
  # Only here can the program see which pins belong to a sound card or a screen.
  [ -d /sys/kernel/debug/pinctrl ] || mount -t debugfs debugfs /sys/kernel/debug 2>/dev/null
  cd / && setsid sh "$here/service.sh" keep </dev/null >>"$log" 2>&1 &
}

stop() {
  for process in keeper service; do
    is_running $process && kill "$pid"
    # The service saves its calibration and lets go of the pins before it ends.
    for _ in 1 2 3 4 5 6 7 8 9 10; do is_running $process && sleep 1; done
    is_running $process && kill -9 "$pid"
  done
  return 0
}

case ${1-} in
  start) start ;;
  stop) stop ;;
  restart) stop && start ;;
  keep) keep_running ;;
  status)
    if is_running service; then echo "joybridge is running."; else echo "joybridge is not running."; fi
    tail -n 10 "$log" 2>/dev/null
    is_running service
    ;;
  *)
    echo "usage: sh $0 start|stop|restart|status" >&2
    exit 2
    ;;
esac
