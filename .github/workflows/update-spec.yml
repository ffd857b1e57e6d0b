# In the repository's settings, Actions must be allowed to create pull requests.
name: Update the spec

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions: {}

concurrency:
  group: update-spec

jobs:
  # This job builds code that comes from the registry, so it can write nothing.
  update:
    name: Regenerate
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - run: mkdir -p target/update && scripts/update-spec >target/update/report.md
      - run: git add --all && git diff --cached --binary >target/update/changes.patch
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: update
          path: target/update

  propose:
    name: Open a pull request
    needs: update
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write # To push the branch.
      pull-requests: write # To open the pull request.
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: update
          path: target/update
      - run: gh auth setup-git && .github/propose-update target/update
        env:
          GH_TOKEN: ${{ github.token }}
