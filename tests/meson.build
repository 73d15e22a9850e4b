test_sources = files(
  'unit/advice_test.cpp',
  'unit/allocation_test.cpp',
  'unit/allocations.cpp',
  'unit/board_test.cpp',
  'unit/calibrate_test.cpp',
  'unit/calibration_store_test.cpp',
  'unit/calibration_test.cpp',
  'unit/change_test.cpp',
  'unit/config_test.cpp',
  'unit/debouncer_test.cpp',
  'unit/edit_test.cpp',
  'unit/expander_test.cpp',
  'unit/expectation.cpp',
  'unit/fuzz_test.cpp',
  'unit/games_test.cpp',
  'unit/hand_test.cpp',
  'unit/import_test.cpp',
  'unit/keeping_test.cpp',
  'unit/kernel_bench.cpp',
  'unit/ladder_test.cpp',
  'unit/layout_test.cpp',
  'unit/pin_functions_test.cpp',
  'unit/pipeline_test.cpp',
  'unit/polling_test.cpp',
  'unit/profile_test.cpp',
  'unit/reload_test.cpp',
  'unit/replay_test.cpp',
  'unit/scenario_test.cpp',
  'unit/scripted_owner.cpp',
  'unit/service_test.cpp',
  'unit/setup_test.cpp',
  'unit/shaping_test.cpp',
  'unit/silence_test.cpp',
  'unit/simulated_hardware.cpp',
  'unit/system_test.cpp',
  'unit/threads_test.cpp',
  'unit/timing_test.cpp',
  'unit/trial_test.cpp',
  'unit/tuning_test.cpp',
  'unit/universal_test.cpp',
  'unit/virtual_bench.cpp',
  'unit/workshop.cpp',
)

catch2 = dependency('catch2-with-main', required: false, include_type: 'system')
if not catch2.found()
  catch2 = declare_dependency(
    link_with: static_library('catch2-main', 'unit/catch2_main.cpp', cpp_args: ['-O0', '-g0']),
    dependencies: dependency('catch2', include_type: 'system'))
endif

# Optimising the tests themselves takes longer than it saves.
unit_tests = executable('joybridge-tests', test_sources, cpp_args: ['-O0', '-U_FORTIFY_SOURCE'], dependencies: [core, catch2])
test('unit', unit_tests, workdir: meson.project_source_root(), timeout: 600)
