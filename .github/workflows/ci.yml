name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-24.04
    # Debian 12 has Gmsh 4.8.4, with which the committed numbers were made.
    container: debian:12
    timeout-minutes: 60
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends bzip2 ca-certificates git make maven openjdk-17-jdk
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2 # For the tests of the Python package.
      - run: git config --global --add safe.directory "$PWD"
      - run: bash .ci/run
