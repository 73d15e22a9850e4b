scdoc = find_program('scdoc', native: true)

foreach page : ['joybridge.1', 'joybridge.toml.5', 'joybridge-wiring.7', 'joybridge.service.8']
  custom_target(page, input: page + '.scd', output: page, command: scdoc, feed: true, capture: true,
    install: true, install_dir: get_option('mandir') / 'man' + page.split('.')[-1])
endforeach
