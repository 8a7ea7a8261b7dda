# The package is tested here against the library in the build folder. ./dev test-pip tests it as pip installs it.
test('python', find_program('run'), args: libdepotscope, env: test_environment, depends: cli, suite: 'scripts',
  timeout: 120)
