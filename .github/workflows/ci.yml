name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      # Without git the checkout is a plain archive, and the report cannot name its commit.
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ./ci/reproduce
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: report
          path: build/report
      - run: ./.ci/run

  # The README's two commands on other systems. ./ci/clean-root tries the Debian ones locally.
  debian:
    strategy:
      fail-fast: false
      matrix:
        system: ['debian:12', 'debian:13', 'debian:unstable']
        compiler: [g++, clang++]
        exclude:
          - {system: 'debian:12', compiler: g++}  # the job above
    runs-on: ubuntu-latest
    container: ${{ matrix.system }}
    continue-on-error: ${{ matrix.system == 'debian:unstable' }}  # on some days it does not install
    timeout-minutes: 45
    env:
      CXX: ${{ matrix.compiler }}
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ./ci/reproduce
      - run: ./ci/test

  # The paper's suite is a closed program: it needs neither tools/ nor the libraries that only they use.
  suite:
    runs-on: ubuntu-latest
    container: debian:13
    timeout-minutes: 45
    env:
      CMAKE_ARGS: -DHEAPSEG_TOOLS=OFF
    steps:
      - uses: actions/checkout@v6
      - run: rm -r tools && sed -i -E '/^lib(cli11|muparser|pugixml|tomlplusplus|zip)-dev/d' ci/packages.txt
      - run: ./ci/reproduce
      - run: ./ci/test

  # A plain CMake build compiles each file alone, and so finds an include that a unity batch hides.
  plain:
    runs-on: ubuntu-latest
    container: debian:13
    timeout-minutes: 45
    env:
      CMAKE_ARGS: -DCMAKE_UNITY_BUILD=OFF -DQPDF_LIBRARY=
    steps:
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ./ci/test

  # Ubuntu ships Chromium only as a snap, which does not run in a container, so this takes the runner's Chrome.
  ubuntu:
    strategy:
      fail-fast: false
      matrix:
        compiler: [g++, clang++]
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    env:
      CXX: ${{ matrix.compiler }}
      CMAKE_ARGS: -DCHROMIUM_PROGRAM=/usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v6
      - run: ./ci/reproduce
      - run: ./ci/test

  # gnuplot 6.0.4 and 6.0.5 place the ticks of short log axes otherwise than 5.4 does. The tests read the labels back.
  gnuplot6:
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    env:
      CMAKE_ARGS: -DCHROMIUM_PROGRAM=/usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v6
      - run: '"$CONDA/bin/conda" create -y -p "$RUNNER_TEMP/gnuplot" --override-channels -c conda-forge gnuplot=6.0.5'
      - run: sudo ln -s "$RUNNER_TEMP/gnuplot/bin/gnuplot" /usr/local/bin/gnuplot
      - run: ./ci/test

  arm:
    runs-on: ubuntu-latest
    container: debian:13
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: dpkg --add-architecture arm64
      - run: ./ci/arm

  # The owner turns this on: set Pages to deploy from Actions, and the variable PUBLISH_REPORT to true.
  publish:
    needs: verify
    if: vars.PUBLISH_REPORT == 'true' && github.event_name == 'push' && github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: report
          path: report
      - uses: actions/upload-pages-artifact@v5
        with:
          path: report
      - id: deploy
        uses: actions/deploy-pages@v5
