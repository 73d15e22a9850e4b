project('joybridge', 'c', 'cpp',
  version: '0.6.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  # Compiling files ten at a time halves the build, which a Pi feels.
  default_options: ['c_std=c11', 'cpp_std=c++20', 'buildtype=debugoptimized', 'warning_level=3', 'unity=on', 'unity_size=10'])

# A machine has one config, whether joybridge is installed under /usr or /usr/local.
prefix = get_option('prefix')
config_dir = (prefix == '/usr/local' ? '/' : prefix) / get_option('sysconfdir') / 'joybridge'

add_project_arguments(
  '-DJOYBRIDGE_VERSION="@0@"'.format(meson.project_version()),
  '-DJOYBRIDGE_CONFIG="@0@"'.format(config_dir / 'joybridge.toml'),
  # Fused multiply-add would make a replay on a PC differ from the Pi that recorded it.
  '-ffp-contract=off',
  # The tables name only the fields that differ from the default.
  '-Wno-missing-field-initializers',
  '-Wno-psabi',
  '-Wshadow',
  '-Wconversion',
  language: 'cpp')
add_project_arguments('-Wshadow', '-Wconversion', language: 'c')

# For the unit and the udev rules.
paths = {'joybridge': prefix / get_option('bindir') / 'joybridge'}

cpp = meson.get_compiler('cpp')
portable = get_option('portable')
gpiod = dependency('libgpiod', version: '>= 1.6', static: portable)
libraries = [gpiod, dependency('threads'), cpp.find_library('i2c', static: portable)]
foreach name : ['libevdev', 'libsystemd', 'nlohmann_json', 'CLI11', 'pugixml']
  libraries += dependency(name, include_type: 'system', static: portable)
endforeach

if portable
  # Debian has no static fmt, toml++ or libudev. The first two also work as headers.
  add_project_arguments('-DJOYBRIDGE_PORTABLE', '-DFMT_HEADER_ONLY', '-ffunction-sections', '-fdata-sections', language: 'cpp')
  libraries += cpp.find_library('cap', static: true)
  # A Pi 5's kernel can have pages of 16 kB.
  add_project_link_arguments('-static', '-Wl,--gc-sections', '-Wl,-z,max-page-size=65536', language: 'cpp')
else
  foreach name : ['libudev', 'fmt', 'tomlplusplus']
    libraries += dependency(name, include_type: 'system')
  endforeach
endif

if not cpp.has_header('utf8.h')
  add_project_arguments('-isystem', '/usr/include/utf8cpp', language: 'cpp')
endif

subdir('src')
subdir('data')
subdir('man')
subdir('systemd')
subdir('udev')
if get_option('tests')
  subdir('tests')
endif
