# Builds a draft release for each tag. This workflow has never run, although scripts/release has.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      # The scripts need Debian, and must be allowed to mount.
      - run: docker run --privileged --volume "$PWD:/src" debian:trixie /src/scripts/release "$GITHUB_REF_NAME"
      - run: gh release create "$GITHUB_REF_NAME" --draft --title "joybridge $GITHUB_REF_NAME" --notes "" build/release/*
        env:
          GH_TOKEN: ${{ github.token }}
