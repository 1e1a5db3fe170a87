// Works out what one entry of the exceptions does to a bot's tests.

import type { Bot } from '../../generator/config/model';
import { buildTest } from '../../generator/engine/build-test';
import type { Lookup } from '../../generator/engine/draft';
import type { Project } from '../../generator/project/project';
import type { EntryRef } from '../../generator/syntax/value';
import { type FieldChange, fieldChanges } from '../diff/field-changes';
import { testName } from '../../checkout/bot-map';

interface ExceptionEffect {
  readonly test: string;
  /** The entry takes the test off the bot. */
  readonly isRemoval: boolean;
  /** From the test without the entry to the test with it. */
  readonly changes: readonly FieldChange[];
}

/** Builds each of the bot's tests that the entry applies to, with the entry and without it. */
export function exceptionEffects(project: Project, bot: Bot, entry: EntryRef): ExceptionEffect[] {
  const isEntry = ({ match }: Lookup): boolean =>
    match?.container === entry.container && match.key === entry.key;
  const matches = project.bot(bot).lookups.filter(isEntry);
  return [...new Set(matches.map(({ job }) => job))].map((job) => {
    const before = buildTest(project.directory, job, { onLookup: (lookup) => !isEntry(lookup) });
    const { draft, runs } = buildTest(project.directory, job, {});
    return {
      test: before.runs ? testName(job.kind.list, before.draft.test) : job.suiteTest.name,
      isRemoval: draft.removedBy !== undefined,
      changes: runs && before.runs ? fieldChanges(before.draft.test, draft.test) : [],
    };
  });
}
