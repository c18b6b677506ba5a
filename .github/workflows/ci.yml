name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    container:
      # The peer programs are those of Debian 12.
      image: debian:12
      # The multicast and baresip tests make network namespaces of their own.
      options: --init --privileged
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git maven openjdk-17-jdk
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
