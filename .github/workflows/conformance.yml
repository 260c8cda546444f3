# Runs the manual's examples, fails on regressions, and publishes the site from main. See docs/tracking.md.
name: Conformance

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  MANUAL: specs

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci && npm run build

      - name: Fetch the last good results of main
        uses: actions/cache/restore@v4
        with:
          path: baseline.json
          key: conformance-${{ github.run_id }}
          restore-keys: conformance-

      - name: Run the examples
        run: |
          baseline=()
          if [ -f baseline.json ]; then baseline=(--baseline baseline.json); fi
          node dist/fairway.cjs test "$MANUAL" "${baseline[@]}" --annotations --out results.json --junit junit.xml

      - name: Summarise what changed
        if: ${{ !cancelled() && hashFiles('baseline.json') && hashFiles('results.json') }}
        run: node dist/fairway.cjs diff baseline.json results.json --markdown >> "$GITHUB_STEP_SUMMARY" || [ $? = 1 ]

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: results
          path: |
            results.json
            junit.xml

      - name: Build the site
        if: github.event_name == 'push'
        # Exit status 1 is for failures that the baseline already had, and the site shows them.
        run: |
          cp results.json baseline.json
          node dist/fairway.cjs site "$MANUAL" --out public || [ $? = 1 ]
      - uses: actions/cache/save@v4
        if: github.event_name == 'push'
        with:
          path: baseline.json
          key: conformance-${{ github.run_id }}
      - uses: actions/upload-pages-artifact@v3
        if: github.event_name == 'push'
        with:
          path: public

  publish:
    if: github.event_name == 'push'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
