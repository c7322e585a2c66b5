#!/bin/bash
# Usage: tests/checks/cluster.sh BUILD
# Runs a census as shards under GNU parallel, kills a worker midway, resumes, and compares with one whole run.
source "$(dirname "$0")/scratch.sh"
export PATH=$build:$PATH
export PARALLEL_HOME=$scratch/parallel

family="--degree 3 --curves 2 --bound 2 --samples 6000 --seed 11"
run_shards() {
  parallel --will-cite --sshlogin 2/: --joblog jobs.log "$@" \
    "echo \$\$ > {}.pid; exec agnesi census $family --threads 1 --shard {}/6 --save {}.census" ::: 1 2 3 4 5 6
}

run_shards >/dev/null &
scheduler=$!
until [ -s 3.pid ] && [ "$(ps -o comm= -p "$(cat 3.pid)")" = agnesi ]; do
  kill -0 "$scheduler" || fail "shard 3 ended before it could be killed"
  sleep 0.01
done
kill -KILL "$(cat 3.pid)"
wait "$scheduler" || true

[ ! -e 3.census ] || fail "the killed worker left a result"
! agnesi census --merge ./*.census 2>message || fail "a merge without shard 3 succeeded"
grep -q 'missing: 3$' message || fail "the missing shard is not named"

run_shards --resume-failed >/dev/null
[ "$(wc -l <jobs.log)" = 8 ] || fail "resuming ran other than the one lost shard"
cp 2.census again.census
agnesi census --merge ./*.census --json >merged.json
agnesi census $family --json | cmp - merged.json
grep -q '"scenes": 6000' merged.json
echo "cluster: six shards, one killed and one doubled, merge to the whole census"
