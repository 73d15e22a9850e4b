test_sources = files(
  'service/calibrate_test.cpp',
  'service/change_test.cpp',
  'service/doctor_test.cpp',
  'service/editor_test.cpp',
  'service/game_settings_test.cpp',
  'service/held_controls_test.cpp',
  'service/input_timeout_test.cpp',
  'service/menus_and_retroarch_test.cpp',
  'service/no_keyboard_test.cpp',
  'service/profile_test.cpp',
  'service/ready_made_boards_test.cpp',
  'service/requests_test.cpp',
  'service/saved_files_test.cpp',
  'service/scenario_test.cpp',
  'service/set_test.cpp',
  'service/setup_test.cpp',
  'service/trial_advice_test.cpp',
  'service/trial_test.cpp',
  'service/universal_socket_test.cpp',
  'support/allocations.cpp',
  'support/expectation.cpp',
  'support/kernel_bench.cpp',
  'support/scripted_owner.cpp',
  'support/simulated_hardware.cpp',
  'support/simulated_pi.cpp',
  'support/virtual_bench.cpp',
  'unit/base/system_test.cpp',
  'unit/catalog/type_search_test.cpp',
  'unit/config/any_toml_test.cpp',
  'unit/config/expander_pins_test.cpp',
  'unit/config/free_pins_test.cpp',
  'unit/config/reader_test.cpp',
  'unit/config/toml_text_test.cpp',
  'unit/decode/debouncer_test.cpp',
  'unit/drivers/analog_play_test.cpp',
  'unit/drivers/axis_calibrator_test.cpp',
  'unit/drivers/axis_sampler_test.cpp',
  'unit/drivers/polling_load_test.cpp',
  'unit/drivers/resistor_ladder_test.cpp',
  'unit/fuzz_test.cpp',
  'unit/gpio/pin_functions_test.cpp',
  'unit/import/import_test.cpp',
  'unit/long_input_test.cpp',
  'unit/output/allocation_test.cpp',
  'unit/output/chords_in_play_test.cpp',
  'unit/output/device_layout_test.cpp',
  'unit/output/pipeline_test.cpp',
  'unit/output/remapper_test.cpp',
  'unit/recording/replay_test.cpp',
  'unit/service/calibration_store_test.cpp',
  'unit/service/i2c_bus_test.cpp',
  'unit/service/runtime_rollback_test.cpp',
  'unit/service/threaded_engine_test.cpp',
  'unit/wiring/circuit_test.cpp',
)

catch2 = dependency('catch2-with-main', required: false, include_type: 'system')
if not catch2.found()
  catch2 = declare_dependency(
    link_with: static_library('catch2-main', 'support/catch2_main.cpp', cpp_args: ['-O0', '-g0']),
    dependencies: dependency('catch2', include_type: 'system'))
endif

# Optimising the tests themselves takes longer than it saves.
test_cases = static_library('test-cases', test_sources, cpp_args: ['-O0', '-U_FORTIFY_SOURCE'], dependencies: [core_headers, catch2])
# The linker keeps the first copy of each inline function. The core comes first, so that it runs its own optimised copies.
unit_tests = executable('joybridge-tests', link_whole: [core, test_cases], dependencies: [core_headers, catch2])
test('unit', unit_tests, workdir: meson.project_source_root(), timeout: 600)
