#!/usr/bin/env bash
# Google Benchmark's own flags work in the program $1, and none destroys an earlier result.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
program=("$1" --brief --out out --benchmark_min_time=0)
one=$("${program[@]}" --benchmark_list_tests | grep '^solve/march/' | sed -n 1p)
program+=("--benchmark_filter=^$one")

"${program[@]}" --benchmark_out=mine.json --benchmark_format=json > shown.json
cmp shown.json out/run.json
grep -q "$one" mine.json
cp mine.json first.json
"${program[@]}" --benchmark_out=mine.json --benchmark_list_tests
cmp mine.json first.json
cmp shown.json out/run.json

"${program[@]}" --benchmark_repetitions=3 --benchmark_report_aggregates_only=true --compare out/run.json > ratios.txt
grep -Eq '^\| solve/march.* \| [0-9.]+ \|$' ratios.txt
cmp shown.json out/run-1.json

"${program[@]}" --benchmark_out=mine.csv --benchmark_out_format=csv
grep -q '^name,iterations' mine.csv
