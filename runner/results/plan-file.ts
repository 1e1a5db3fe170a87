import { UsageError } from '../../generator/findings/errors';
import { isFields, isListOf, isTexts, jsonOrUndefined } from '../../generator/support/unknown-json';
import type { SkippedTest } from '../plan/task';
import { isTaskName } from './result-file';
import type { TaskName } from './task-result';

export type PlannedTask = TaskName & { readonly args?: readonly string[] };

export interface Planned {
  readonly tasks: readonly PlannedTask[];
  readonly skipped: readonly SkippedTest[];
}

export function parsePlan(text: string, file: string): Planned {
  const json = jsonOrUndefined(text);
  const { tasks, skipped = [] } = isFields(json) ? json : {};
  if (isListOf(tasks, isPlanned) && isListOf(skipped, isSkipped)) return { tasks, skipped };
  throw new UsageError(`${file} is not a plan`, 'Write one with: bbgen plan --format json');
}

function isPlanned(json: unknown): json is PlannedTask {
  return isFields(json) && isTexts(json.args ?? []) && isTaskName(json);
}

function isSkipped(json: unknown): json is SkippedTest {
  return isFields(json) && isTexts([json.waterfall, json.bot, json.name, json.reason]);
}
