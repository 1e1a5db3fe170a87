import type { Document, Element } from '@xmldom/xmldom';
import { unicodeEscape } from '../../generator/support/wording';
import type { Case } from '../harnesses/harness';
import { xmlLibrary } from '../harnesses/xml';
import type { SkippedTest } from '../plan/task';
import { logExcerpt, rerunCommand, shardsText, STATUS_WORDS } from './summary';
import { casesThat, hasPassed, type TaskResult, type Verdict } from './task-result';

/** A test case of the report. `mark` is the element that says it did not pass. */
interface Entry {
  readonly name: string;
  readonly seconds?: number;
  readonly mark?: 'failure' | 'error' | 'skipped';
  readonly message?: string;
}

interface Suite {
  readonly name: string;
  readonly classname: string;
  readonly seconds: number;
  readonly entries: readonly Entry[];
  readonly output?: string;
}

/** XML 1.0 cannot hold these, even as references. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** Each task is a suite. The report has a failure or an error exactly when the run is red. */
export function verdictJunit({ tasks, skipped }: Verdict): string {
  const { DOMImplementation, XMLSerializer } = xmlLibrary();
  const document = new DOMImplementation().createDocument(null, '');
  const suites = [...tasks.map(suiteOfTask), ...skipped.map(suiteOfSkipped)];
  const root = element(document, 'testsuites', { name: 'bbgen', ...totals(suites) });
  append(
    document,
    root,
    suites.map((suite) => suiteElement(document, suite)),
    '',
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}`;
}

function suiteOfTask(result: TaskResult): Suite {
  const shards = shardsText([result]);
  const name = result.name + (shards && ` (${shards})`);
  const cases = (result.cases ?? []).map(entryOfCase);
  const isExplained = hasPassed(result) ? result.cases : casesThat('failed', result).length;
  const entries = isExplained ? cases : [...cases, entryOfTask(name, result)];
  const output = hasPassed(result) ? [] : [...logExcerpt(result), '', rerunCommand([result])];
  return {
    name: `${result.bot}: ${name}`,
    classname: `${result.bot}.${result.name}`,
    seconds: result.duration,
    entries: result.experimental ? entries.map(excused) : entries,
    output: output.join('\n').trimStart(),
  };
}

function entryOfCase({ name, status, duration, message }: Case): Entry {
  const mark = ({ passed: undefined, skipped: 'skipped', failed: 'failure' } as const)[status];
  return { name, seconds: duration, mark, message };
}

function entryOfTask(name: string, result: TaskResult): Entry {
  const { status, cause = '', duration: seconds } = result;
  if (hasPassed(result)) return { name, seconds };
  const mark = status === 'failed' ? 'failure' : 'error';
  return { name, seconds, mark, message: `${STATUS_WORDS[status]}: ${cause}` };
}

function excused(entry: Entry): Entry {
  if (entry.mark === undefined || entry.mark === 'skipped') return entry;
  return { ...entry, mark: 'skipped', message: `failed as an experiment\n${entry.message ?? ''}` };
}

function suiteOfSkipped({ bot, name, reason }: SkippedTest): Suite {
  const entries = [{ name, mark: 'skipped' as const, message: reason }];
  return { name: `${bot}: ${name}`, classname: `${bot}.${name}`, seconds: 0, entries };
}

function totals(suites: readonly Suite[]): Record<string, string> {
  const entries = suites.flatMap((suite) => suite.entries);
  const marked = (mark: Entry['mark']): string =>
    String(entries.filter((entry) => entry.mark === mark).length);
  return {
    tests: String(entries.length),
    failures: marked('failure'),
    errors: marked('error'),
    skipped: marked('skipped'),
    time: suites.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
  };
}

function suiteElement(document: Document, suite: Suite): Element {
  const { classname, entries, output } = suite;
  const children = entries.map(({ name, seconds = 0, mark, message = '' }) => {
    const testcase = element(document, 'testcase', { name, classname, time: seconds.toFixed(3) });
    const [headline = ''] = message.split('\n');
    if (mark) testcase.appendChild(element(document, mark, { message: headline }, message));
    return testcase;
  });
  if (output) children.push(element(document, 'system-out', {}, output));
  const parent = element(document, 'testsuite', { name: suite.name, ...totals([suite]) });
  append(document, parent, children, '  ');
  return parent;
}

function element(
  document: Document,
  tag: string,
  attributes: Readonly<Record<string, string>>,
  text = '',
): Element {
  const allowed = (given: string): string => given.replace(FORBIDDEN, unicodeEscape);
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, allowed(value));
  if (text) made.appendChild(document.createTextNode(allowed(text)));
  return made;
}

/** Puts each child on a line of its own, one step further in than the parent's `indent`. */
function append(document: Document, parent: Element, children: Element[], indent: string): void {
  for (const child of children) {
    parent.appendChild(document.createTextNode(`\n${indent}  `));
    parent.appendChild(child);
  }
  parent.appendChild(document.createTextNode(`\n${indent}`));
}
