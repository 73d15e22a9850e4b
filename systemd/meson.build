configure_file(input: 'joybridge.service.in', output: '@BASENAME@', configuration: paths,
  install_dir: 'lib/systemd/system')
install_data('joybridge.sysusers', rename: 'joybridge.conf', install_dir: 'lib/sysusers.d')
