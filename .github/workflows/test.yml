name: test
on: [push, pull_request]
permissions:
  contents: read
concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true
jobs:
  check:
    name: ${{ matrix.name }}
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: lints, cache: lints, part: lints }
          - { name: audits, cache: tests, part: tests audit_ }
          - { name: tests, cache: tests, part: tests --skip audit_ }
    steps:
      - uses: actions/checkout@v4
      - uses: Swatinem/rust-cache@v2
        with:
          shared-key: ${{ matrix.cache }}
      - run: .ci/run ${{ matrix.part }}
