#!/usr/bin/env bash
# Simulates the figures of nand-4k and nand-16k in docs/flash.md. A later run goes on from an earlier one's counts.
# Arguments pick sections: marks-4k, marks-worn, marks-16k, marks-0.86, waterfalls, rivals-4k, rivals-16k, settings,
# skipping, publish.
set -euo pipefail
mdschw=${MDSCHW:-artifacts/mdschw}
work=${WORK:-artifacts/flash-curves}
threads=(${THREADS:+--threads "$THREADS"})
mkdir -p "$work" docs/curves

hard=(--channel hard) soft=(--channel soft --reads 3)
tlc=("${soft[@]}" --states docs/curves/tlc-states.txt --page 1)

# simulate NAME RBERS ERRORS FRAMES CODE OPTIONS...
simulate() {
  "$mdschw" simulate "${@:5}" --rber "$2" --frame-errors "$3" --frames "$4" "${threads[@]}" \
    --out "$work/$1.json" --resume >/dev/null
}

# construct NAME 'OPTIONS'
construct() {
  local options
  read -ra options <<<"$2"
  [[ -f $work/$1.made.toml ]] || "$mdschw" construct "${options[@]}" --effort 0.3 --name "$1" --out "$work/$1.made.toml"
}

# rival NAME 'CONSTRUCT OPTIONS' 'TUNE OPTIONS'
rival() {
  local options
  construct "$1" "$2"
  read -ra options <<<"$3"
  [[ -f $work/$1.toml ]] || "$mdschw" tune "$work/$1.made.toml" "${options[@]}" "${threads[@]}" --out "$work/$1.toml"
}

# relative NAME 'CONSTRUCT OPTIONS' TUNED: a code with its own window, and another's settings from there on.
relative() {
  construct "$1" "$2"
  { sed '/^window/q' "$work/$1.made.toml" && sed '1,/^window/d' "$work/$3.toml"; } >"$work/$1.toml"
}

# compare NAME CODE FRAMES HARD SOFT WEAK CHAIN-NOISE: min-sum alone, since a rival's flip stage is not tuned.
compare() {
  local code=("$2" --flip-sweeps 0)
  simulate "$1-versus-hard" "$4" 40 "$3" "${code[@]}" "${hard[@]}"
  simulate "$1-versus-soft" "$5" 40 "$3" "${code[@]}" "${soft[@]}"
  simulate "$1-versus-weak" "$6" 40 "$3" "${code[@]}" "${hard[@]}" --chain-noise "$7"
  simulate "$1-versus-tlc" "$5" 40 "$3" "${code[@]}" "${tlc[@]}"
}

marks-4k() {
  simulate nand-4k-soft 0.0151 100 5e6 nand-4k "${soft[@]}"
  simulate nand-4k-hard 0.0067 100 5e6 nand-4k "${hard[@]}"
}

marks-worn() {
  simulate nand-4k-worn-hard 0.0067 100 1e6 nand-4k-worn "${hard[@]}"
  simulate nand-4k-worn-soft 0.0151 100 1e6 nand-4k-worn "${soft[@]}"
}

marks-16k() {
  simulate nand-16k-hard 0.008 100 2.5e4 nand-16k "${hard[@]}"
  simulate nand-16k-soft 0.017 100 1e4 nand-16k "${soft[@]}"
}

marks-0.86() {
  simulate nand-4k-0.86-soft 0.0202 100 5e6 nand-4k --page-format 1 "${soft[@]}"
  simulate nand-4k-0.86-hard 0.0097 100 5e6 nand-4k --page-format 1 "${hard[@]}"
}

# The upper points of the plots in docs/floors.md.
waterfalls() {
  simulate nand-4k-hard 0.0086,0.008,0.0073 20 2e6 nand-4k "${hard[@]}"
  simulate nand-4k-soft 0.018,0.017,0.016 20 2e6 nand-4k "${soft[@]}"
  simulate nand-16k-hard 0.0092,0.0086 20 1e5 nand-16k "${hard[@]}"
  simulate nand-16k-soft 0.019,0.018 20 1e5 nand-16k "${soft[@]}"
}

rivals-4k() {
  local page='--payload-bytes 4096 --stored-bytes 4608'
  local tuning='--iterations 1000 --budget 1000 --keep flips --trials 200'
  local levels=(3e4 0.008 0.0168 0.0054 '1.15,1,1')
  rival block-4k "$page --memory 0" "$tuning"
  rival sc-4k "$page --gamma 5 --memory 1 --chains 1 --circulant-size 81 --light-columns 10" \
    "$tuning --rber 0.0081,0.0168"
  compare nand-4k nand-4k "${levels[@]}"
  compare block-4k "$work/block-4k.toml" "${levels[@]}"
  compare sc-4k "$work/sc-4k.toml" "${levels[@]}"
  simulate block-4k-versus-hard 0.0075 20 3e4 "$work/block-4k.toml" --flip-sweeps 0 "${hard[@]}"
  simulate block-4k-versus-soft 0.016 20 3e4 "$work/block-4k.toml" --flip-sweeps 0 "${soft[@]}"
}

# Each takes the tables that were tuned for its nearest relative, so rivals-4k must run first.
rivals-16k() {
  local page='--payload-bytes 16384 --stored-bytes 18432 --window-bits 38000'
  local levels=(3e3 0.0088 0.0182 0.005 '1.15,1')
  "$mdschw" export nand-16k --format toml --out "$work/nand-16k.toml" >/dev/null
  relative block-16k "$page --gamma 4 --memory 0 --chains 2 --circulant-size 501" block-4k
  relative sc-16k "$page --gamma 5 --memory 2 --chains 1 --circulant-size 74" nand-16k
  compare nand-16k nand-16k "${levels[@]}"
  compare block-16k "$work/block-16k.toml" "${levels[@]}"
  compare sc-16k "$work/sc-16k.toml" "${levels[@]}"
}

settings() {
  local short=(nand-4k --flip-sweeps 0 "${hard[@]}") long=(nand-16k --flip-sweeps 0 "${hard[@]}")
  local plain=(--tie-margin 0 --correction '0,1,1,2,3,3,4,5,6,6,8,9,10,10,11,13')
  simulate setting-4k 0.0086 50 5e3 "${short[@]}"
  simulate setting-4k-window-9 0.0086 50 5e3 "${short[@]}" --window 9 --iterations 250
  simulate setting-4k-window-9-tail 0.0086 50 5e3 "${short[@]}" --window 9 --iterations 250 --window-tail true
  simulate setting-4k-plain 0.0086 50 5e3 "${short[@]}" "${plain[@]}"
  simulate setting-16k 0.0092 40 1.5e3 "${long[@]}"
  simulate setting-16k-block 0.0092 40 1.5e3 "${long[@]}" --window block
  simulate setting-16k-tail 0.0092 40 1.5e3 "${long[@]}" --window-tail true
  simulate setting-16k-plain 0.0092 40 1.5e3 "${long[@]}" "${plain[@]}"
}

# Both sides decode the same pages.
skipping() {
  local skip
  for skip in 0 12; do
    simulate skip-$skip-4k-soft 0.017 1e6 3e4 nand-4k "${soft[@]}" --skip-clean $skip
    simulate skip-$skip-4k-hard 0.0073 1e6 1e6 nand-4k "${hard[@]}" --skip-clean $skip
    simulate skip-$skip-16k-soft 0.018 1e6 8e3 nand-16k "${soft[@]}" --skip-clean $skip
  done
}

publish() {
  local results
  for results in "$work"/*.json; do
    "$mdschw" merge "$results" --out "docs/curves/$(basename "$results" .json).csv" >/dev/null
  done
}

(($#)) || set -- marks-16k rivals-4k rivals-16k settings skipping marks-4k marks-worn marks-0.86 waterfalls publish
for section in "$@"; do
  [[ $section =~ ^(marks-(4k|worn|16k|0\.86)|rivals-(4k|16k)|waterfalls|settings|skipping|publish)$ ]] || {
    echo "no such section: $section" >&2
    exit 2
  }
  "$section"
done
