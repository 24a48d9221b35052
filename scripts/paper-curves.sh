#!/usr/bin/env bash
# Simulates and plots the paper's error-rate comparisons, and our codes beside its own.
# Usage: paper-curves.sh SECONDS THREADS. A later run goes on from the counts of an earlier one; 0 seconds only plots.
set -euo pipefail
budget=$1 threads=$2
mdschw=${MDSCHW:-artifacts/mdschw}
work=${WORK:-artifacts/paper-curves}
mkdir -p "$work" docs/curves docs/images

# name | code and decoder | Eb/N0 of the curve | Eb/N0 of the points that settle a claim, which get most of the time
curves="\
sc-2             | sc-2 --decoder paper                 | 3.3:0.2:3.9,4.1,4.3 |
md-sc-2          | md-sc-2 --decoder paper              | 3.2:0.1:3.9         | 3.9,4.1
md-sc-2-improved | md-sc-2-improved --decoder paper     | 3.2:0.1:3.9         | 3.9
sc-3             | sc-3 --decoder paper                 | 3.45:0.2:4.25       |
md-sc-3          | md-sc-3 --decoder paper              | 3.2:0.1:3.7         | 3.7,3.85
md-sc-3-improved | md-sc-3-improved --decoder paper     | 3.2:0.1:3.7         | 3.7
sc-5             | sc-5 --decoder paper                 | 3.7:0.2:4.5         | 4.5
md-sc-4          | md-sc-4 --decoder paper              | 3.5:0.1:3.9,4.1     | 4.1,4.5
md-sc-5          | md-sc-5 --decoder paper              | 3.5:0.1:3.9,4.1     |
md-sc-6          | md-sc-6 --decoder paper              | 3.5:0.1:3.9,4.1     | 4.1,4.5
md-sc-11         | md-sc-11 --decoder paper             | 3.2:0.1:3.7         | 3.7,3.94
depth-3          | $work/depth-3.toml --decoder paper   | 3.2:0.1:3.7         |
depth-5          | $work/depth-5.toml --decoder paper   | 3.2:0.1:3.7         | 3.7
md-sc-7          | md-sc-7 --decoder paper              | 3.75,4:0.5:5        | 5,6
random           | $work/random.toml --decoder paper    | 3.75,4:0.5:5        | 5,6
window-3         | md-sc-11 --decoder paper --window 3  | 3.1:0.2:3.9         |
window-4         | md-sc-11 --decoder paper --window 4  | 3.1:0.2:3.7         |
core-sc-2        | sc-2                                 | 2.8:0.2:4.0         |
core-md-sc-2     | md-sc-2                              | 2.6:0.1:3.4         | 3.4
core-improved    | md-sc-2-improved                     | 2.6:0.1:3.4         | 3.4
core-block       | md-sc-2 --window block               | 2.6:0.1:3.3         |
core-window-3    | md-sc-2 --window 3                   | 2.7:0.2:3.7         |
core-window-4    | md-sc-2 --window 4                   | 2.6:0.2:3.4         |
sum-product      | md-sc-2 --sum-product                | 2.3:0.1:2.6         | 2.7"

design() { "$mdschw" design "${@:2}" --out "$work/$1.toml" >/dev/null; }

# simulate NAME OPTIONS LEVELS SECONDS: the time is each point's, earlier runs included.
simulate() {
  # shellcheck disable=SC2086 # The options are several words.
  "$mdschw" simulate $2 --ebn0 "${3// /}" --frame-errors 200 --time "$4" --threads "$threads" --max-failures 10 \
    --out "$work/${1// /}.csv" --resume >/dev/null </dev/null
}

# plot IMAGE TITLE NAME=LABEL...
plot() {
  local curve arguments=()
  for curve in "${@:3}"; do arguments+=("$work/${curve%%=*}.csv" --label "${curve#*=}"); done
  "$mdschw" plot "${arguments[@]}" --title "$2" --out "docs/images/$1.svg"
}

if ((budget > 0)); then
  design depth-3 sc-1 --chains 5 --depth 3 --density 18 --method vote
  design depth-5 sc-1 --chains 5 --depth 5 --density 18 --method vote
  design random sc-6 --chains 3 --depth 2 --density 9 --method random

  # About 75 points use their whole slice; the rest reach 200 errors sooner.
  slice=$((budget / 200 + 1))
  while IFS='|' read -r name options levels _; do simulate "$name" "$options" "$levels" "$slice"; done <<<"$curves"

  left=$(cut -d'|' -f4 <<<"$curves" | tr ',' ' ' | wc -w)
  while IFS='|' read -r name options _ deep; do
    for level in ${deep//,/ }; do
      share=$(((budget - SECONDS) / left--))
      simulate "$name" "$options" "$level" $((slice + (share > 0 ? share : 0)))
    done
  done <<<"$curves"
fi

cp "$work"/*.csv docs/curves/
plot error-rates "8,670-bit codes on AWGN, window 5" \
  "core-sc-2=sc-2 (one chain), 4-bit core" "core-md-sc-2=md-sc-2 (three chains), 4-bit core" \
  "sum-product=md-sc-2, floating-point sum-product"
plot fer-windows "md-sc-2, the default decoder with other windows" \
  "core-window-3=W = 3" "core-window-4=W = 4" "core-md-sc-2=W = 5" "core-block=block"
plot fer-paper-3-chains "Three chains against one, the paper's decoder" \
  sc-2=sc-2 md-sc-2=md-sc-2 md-sc-2-improved=md-sc-2-improved
plot fer-paper-4-chains "Four chains against one, the paper's decoder" \
  sc-5=sc-5 "md-sc-4=md-sc-4, depth 2" "md-sc-5=md-sc-5, depth 3" "md-sc-6=md-sc-6, depth 4"
plot fer-paper-5-chains "Five chains against one, the paper's decoder" \
  sc-3=sc-3 md-sc-3=md-sc-3 md-sc-3-improved=md-sc-3-improved
plot fer-paper-depth "Five chains, 18 relocations, the paper's decoder" \
  "md-sc-11=depth 2 (md-sc-11)" "depth-3=depth 3" "depth-5=depth 5"
plot fer-paper-random "Voting against random relocations, the paper's decoder" "random=random" "md-sc-7=voting (md-sc-7)"
plot fer-paper-windows "md-sc-11 in windows, the paper's decoder" "window-3=W = 3" "window-4=W = 4" md-sc-11=block
