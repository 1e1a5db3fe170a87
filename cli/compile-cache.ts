import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/**
 * Gives the folder for Node's compile cache, but only if it is this user's alone. Node runs the
 * code that it finds there, and anyone can write to the temporary folder.
 */
export function cacheFolder(): string | undefined {
  // Windows has no user ids, and gives each user a temporary folder.
  const user = process.getuid?.();
  const folder = path.join(os.tmpdir(), `bbgen-compile-cache-${user ?? 'user'}`);
  try {
    if (!fs.existsSync(folder)) fs.mkdirSync(folder, { mode: 0o700 });
    const stats = fs.lstatSync(folder);
    const isPrivate = user === undefined || (stats.uid === user && !(stats.mode & 0o077));
    return stats.isDirectory() && isPrivate ? folder : undefined;
  } catch {
    // The temporary folder is read-only or missing, and the command only starts a little later.
    return undefined;
  }
}
