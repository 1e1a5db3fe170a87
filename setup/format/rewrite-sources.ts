import { type FileWrite, writeFiles } from '../../generator/files/write-files';
import type { Directory } from '../../generator/project/directory';

/** Writes new text for a directory's sources, unless one has changed on disk since it was read. */
export function rewriteSources({ readings }: Directory, writes: readonly FileWrite[]): void {
  writeFiles(
    writes.map((write) => ({
      ...write,
      isSource: true,
      expected: readings.get(write.path)?.bytes ?? null,
    })),
  );
}
