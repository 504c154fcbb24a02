name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  verify:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      # Without git the checkout is a plain archive, and the report cannot name its commit.
      - run: apt-get update -qq && apt-get install -y -qq git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ./ci/reproduce
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: build/report
      - run: ./.ci/run
