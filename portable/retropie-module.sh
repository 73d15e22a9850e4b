# shellcheck shell=bash disable=SC2034,SC2154 # RetroPie-Setup reads and sets these variables.
# Lists joybridge among the drivers in RetroPie-Setup. docs/manual/installing.md says where this file goes.

rp_module_id="joybridge"
rp_module_desc="Vintage joysticks on the GPIO pins"
rp_module_help="Put joybridge's portable archive for arm in your home folder, and then install. To add a joystick, choose Configuration."
rp_module_licence="MIT"
rp_module_section="driver"
rp_module_flags="!all rpi nonet"

function install_bin_joybridge() {
    local archive folder
    archive=$(find "$home" -maxdepth 1 \( -name 'joybridge-*-arm.tar.gz' -o -name 'joybridge-*-arm64.tar.gz' \) | sort -V | tail -n 1)
    if [[ -z $archive ]]; then
        # RetroPie's "Update" comes here too, long after the archive may have been deleted.
        [[ ! -e /usr/local/lib/joybridge/joybridge ]] || return 0
        md_ret_errors+=("There is no joybridge-VERSION-arm.tar.gz in $home. Copy that archive there, and try again.")
        return 1
    fi
    folder=$(mktemp -d)
    if ! { tar -xzf "$archive" -C "$folder" --strip-components=1 && sh "$folder/install.sh"; }; then
        md_ret_errors+=("joybridge's installer failed. Its message is in the log.")
    fi
    rm -rf "$folder"
}

function remove_joybridge() {
    [[ ! -e /usr/local/lib/joybridge/install.sh ]] || sh /usr/local/lib/joybridge/install.sh --uninstall
}

function gui_joybridge() {
    # RetroPie-Setup's menus run this program, which would type whatever the joystick does into our questions.
    joy2keyStop
    clear >/dev/tty
    SUDO_USER=${__user:-$user} /usr/local/bin/joybridge setup </dev/tty >/dev/tty 2>&1
    read -r -p "Press Enter to go back." </dev/tty 2>/dev/tty
    joy2keyStart
}
