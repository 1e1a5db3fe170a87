// Saves the counts of one process or test file, for run.mjs to add up.
const { randomUUID } = require('node:crypto');
const { renameSync, writeFileSync } = require('node:fs');
const path = require('node:path');

const COUNTS = path.join(__dirname, '../../coverage/counts');

/** `coverage` is what instrumented code keeps in the global `__coverage__`. */
function save(coverage = globalThis.__coverage__ ?? {}) {
  const counts = Object.entries(coverage).map(([file, { s, f, b }]) => [file, { s, f, b }]);
  const name = path.join(COUNTS, randomUUID());
  try {
    writeFileSync(name, JSON.stringify(counts));
    renameSync(name, `${name}.json`);
  } catch {
    // Some tests run the command where it cannot write. They only go uncounted.
  }
}

let isWaiting = false;

function saveAtExit() {
  if (isWaiting) return;
  isWaiting = true;
  process.on('exit', () => save());
  // Tests end a watcher or a server with SIGTERM, which would skip the exit event. A listener makes
  // its signal wait, so the others are left alone for the tests of what a signal does.
  process.once('SIGTERM', () => {
    save();
    if (!process.listenerCount('SIGTERM')) process.kill(process.pid, 'SIGTERM');
  });
}

module.exports = { COUNTS, save, saveAtExit };
