configure_file(input: '65-joybridge.rules.in', output: '@BASENAME@', configuration: paths,
  install_dir: 'lib/udev/rules.d')
install_data('01-joybridge-uinput.rules', install_dir: 'lib/udev/rules.d')
