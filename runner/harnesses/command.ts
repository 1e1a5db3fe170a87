// Any command, such as Jest or pytest. Its exit code counts, and so does a JUnit file if it writes one.

import type { Document, Element } from '@xmldom/xmldom';
import { amountOf, type Case, type Harness, InvalidTask } from './harness';
import { xmlLibrary } from './xml';

export const command: Harness = {
  flags: (args) => [...args],
  casesIn({ xml }) {
    if (xml === undefined) return undefined;
    const document = parse(xml);
    if (!/^testsuites?$/.test(document.documentElement?.tagName ?? ''))
      throw new InvalidTask('it is not JUnit');
    const all = (tag: string): Element[] => [...document.getElementsByTagName(tag)];
    return [...all('testcase').map(caseOf), ...all('testsuite').flatMap(failureOutsideCases)];
  },
};

function parse(xml: string): Document {
  const { DOMParser } = xmlLibrary();
  // The parser would otherwise print each flaw that it can read past, such as an unknown entity.
  const parser = new DOMParser({ onError: () => undefined });
  try {
    return parser.parseFromString(xml, 'text/xml');
  } catch {
    throw new InvalidTask('it is cut short, or is not XML');
  }
}

function caseOf(element: Element): Case {
  const name = nameOf(element);
  const duration = amountOf(element.getAttribute('time'));
  const first = (tag: string): Element | null => element.getElementsByTagName(tag).item(0);
  // Node's runner gives a failing "todo" case both marks, and does not count it as a failure.
  if (first('skipped')?.getAttribute('type') === 'todo')
    return { name, status: 'skipped', duration };
  const failure = first('failure') ?? first('error');
  if (failure) {
    const message = failure.getAttribute('message') || failure.textContent?.trim() || undefined;
    return { name, status: 'failed', duration, message };
  }
  const isSkipped = first('skipped') !== null || element.getAttribute('status') === 'notrun';
  return { name, status: isSkipped ? 'skipped' : 'passed', duration };
}

/** A suite whose set-up failed may have no case to blame, and give only a mark or a count. */
function failureOutsideCases(suite: Element): Case[] {
  const marks = ['failure', 'error'].flatMap((tag) => [...suite.getElementsByTagName(tag)]);
  const hasFailed = marks.length
    ? marks.some(({ parentNode }) => parentNode === suite)
    : ['failures', 'errors'].some((name) => amountOf(suite.getAttribute(name)));
  return hasFailed ? [{ name: nameOf(suite), status: 'failed' }] : [];
}

function nameOf(element: Element): string {
  const name = element.getAttribute('name')?.trim() ?? '';
  const owner = element.getAttribute('classname')?.trim() ?? '';
  // jest-junit repeats the name as the class, and Node's runner calls every class "test".
  return ['', name, 'test'].includes(owner) ? name : `${owner}.${name}`;
}
