import assert from 'node:assert/strict';
import { HOSTILE_POSTS, judgeApart } from '../support/hostile-posts.js';

export async function hostilePosts() {
  console.log("\nHostile posts, each in a new process with a 512 MB heap: status, time, and the process's peak memory");
  for (const [name, [expected]] of Object.entries(HOSTILE_POSTS)) {
    const { status, seconds, peak } = await judgeApart(name);
    assert.equal(status, expected, name);
    console.log(`  ${name.padEnd(56)}${status}${seconds.toFixed(2).padStart(7)} s${peak.toFixed(0).padStart(6)} MB`);
  }
}
