datadir = get_option('datadir')

install_data('joybridge.toml', 'mappings/joybridge-gamecontrollerdb.txt', install_dir: datadir / 'joybridge')
install_subdir('emulators', install_dir: datadir / 'joybridge')
install_subdir('mappings/udev', install_dir: datadir / 'libretro/autoconfig')
install_data('joybridge.bash', rename: 'joybridge', install_dir: datadir / 'bash-completion/completions')

# install_data() would overwrite the user's config.
meson.add_install_script('sh', '-c', '[ -e "$DESTDIR$2" ] || install -D -m 644 "$1" "$DESTDIR$2"', 'install-config',
  files('joybridge.toml'), config_dir / 'joybridge.toml')
