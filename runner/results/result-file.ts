// The file in which a task's folder keeps its result. It may be read on another machine.

import fs from 'node:fs';
import path from 'node:path';
import {
  type Fields,
  isFields,
  isListOf,
  isTexts,
  jsonOrUndefined,
} from '../../generator/support/unknown-json';
import type { Case } from '../harnesses/harness';
import { STATUSES, type TaskName, type TaskResult } from './task-result';

export const RESULT_FILE = 'bbgen-result.json';
const MOST_SHARDS = 1_000_000;

/** `written` has the paths, from the task's folder, of all that the task's attempts left there. */
export function resultFileText(result: TaskResult, written: readonly string[]): string {
  const log = result.log === null ? null : path.basename(result.log);
  return `${JSON.stringify({ ...result, log, written })}\n`;
}

/** Gives undefined if the file is cut short, or is not a result. */
export function readResultFile(
  folder: string,
): { result: TaskResult; written: readonly string[] } | undefined {
  const json = jsonOrUndefined(fs.readFileSync(path.join(folder, RESULT_FILE), 'utf8'));
  if (!isFields(json)) return undefined;
  const { written, ...result } = json;
  if (!isTexts(written) || !isResult(result)) return undefined;
  const log = result.log === null ? null : path.resolve(folder, path.basename(result.log));
  return { result: { ...result, log }, written };
}

export function isTaskName(json: Fields): json is Fields & TaskName {
  const { shard, shards } = json;
  return (
    isTexts([json.id, json.group, json.waterfall, json.bot, json.name]) &&
    typeof json.experimental === 'boolean' &&
    isCount(shard) &&
    isCount(shards) &&
    shard < shards &&
    shards <= MOST_SHARDS
  );
}

function isResult(json: Fields): json is Fields & TaskResult {
  const { status, cause = '', log, cases = [], args = [], command = [], rerun_flags = [] } = json;
  return (
    isTaskName(json) &&
    STATUSES.some((each) => each === status) &&
    isTexts([cause, log === null ? '' : log]) &&
    [args, command, rerun_flags].every(isTexts) &&
    (json.exit_code === null || Number.isInteger(json.exit_code)) &&
    isCount(json.attempts) &&
    typeof json.duration === 'number' &&
    isListOf(cases, isCase)
  );
}

function isCase(json: unknown): json is Case {
  if (!isFields(json)) return false;
  const { name, status, duration = 0, message = '' } = json;
  return (
    isTexts([name, message]) &&
    typeof duration === 'number' &&
    (status === 'passed' || status === 'skipped' || status === 'failed')
  );
}

function isCount(value: unknown): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0;
}
