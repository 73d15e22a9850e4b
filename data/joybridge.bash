# shellcheck shell=bash
# Completion for joybridge(1). Commands, flags and types are asked of the program, so they stay current.

_joybridge_types() { "$1" types | sed -n 's/^\([a-z][^ ]*\) .*/\1/p'; }

_joybridge_ports() { "$1" check "${@:2}" 2>/dev/null | sed -n 's/: [^:]*$//p'; }

_joybridge_profiles() {
  echo default
  "$1" check "${@:2}" 2>/dev/null | sed -n 's/^  It has the profiles //p' | tr -s ', .' '\n'
}

_joybridge() {
  local program=$1 current=$2 previous=$3 command='' config=() choices i
  for ((i = 1; i < COMP_CWORD; i++)); do
    case ${COMP_WORDS[i]} in
      -c | --config) config=(--config "${COMP_WORDS[++i]}") ;;
      --socket | --state-dir) ((++i)) ;;
      -*) ;;
      *) command=${command:-${COMP_WORDS[i]}} ;;
    esac
  done

  case $previous in
    -c | --config | --socket | --state-dir | --import | --game | --svg | --breadboard | -o) return ;;
    --output) [[ $command == setup ]] || return; choices=$'gamepad\nxbox360\njoystick\nkeyboard\nmouse\npointer' ;;
    --port) choices=$(_joybridge_ports "$program" "${config[@]}") ;;
    --type) choices=$(_joybridge_types "$program") ;;
    --model) choices=$("$program" types | sed -n 's/^ *model = \([^ ]*\).*/\1/p') ;;
    --connector) choices=$'de9\ndip16' ;;
    --supply) choices=$'3.3V\n5V' ;;
    --circuit) choices=$'universal\nshared' ;;
    --player) choices=$'1\n2' ;;
    --wiring) choices=$'bmc64\ndb9_gpio_rpi\nmk_arcade\npicade\nwaveshare-game-hat\npigrrl\narcade-bonnet\nmonster\njoybridge-board' ;;
    --format) choices=$'sdl\nretroarch\nemulationstation' ;;
    --system) choices=$'retropie\nbatocera\nrecalbox' ;;
    *)
      case $current:$command in
        -*) choices=$("$program" ${command:+"$command"} --help 2>/dev/null | grep -o -- '--[a-z][a-z-]*') ;;
        *:) choices=$("$program" --help | sed -n 's/^  \([a-z][a-z-]*\)  .*/\1/p') ;;
        *:calibrate | *:recenter | *:remove | *:rename | *:order) choices=$(_joybridge_ports "$program" "${config[@]}") ;;
        *:profile) choices=$(_joybridge_profiles "$program" "${config[@]}") ;;
        *:setup | *:wiring) choices=$(_joybridge_types "$program" && _joybridge_ports "$program" "${config[@]}") ;;
        *) return ;;
      esac
      ;;
  esac

  # Not compgen -W, which would expand a port's name as shell code.
  local choice
  COMPREPLY=()
  while IFS= read -r choice; do
    [[ -n $choice && $choice == "$current"* ]] && COMPREPLY+=("$(printf %q "$choice")")
  done <<<"$choices"
  return 0
}

complete -o default -F _joybridge joybridge
