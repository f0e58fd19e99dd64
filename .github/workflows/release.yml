# A tag such as v2.0.0 gets a draft release with the packages and the self-contained builds. Nothing is pushed to NuGet.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    container: debian:12
    steps:
      - name: Install what the SDK and the actions need
        run: apt-get update && apt-get install --yes --no-install-recommends bzip2 ca-certificates curl gh git libicu72
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(dotnet msbuild client -getProperty:Version)"
      - run: .ci/release
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --notes-file CHANGELOG.md artifacts/release/*
        env:
          GH_TOKEN: ${{ github.token }}
