// Users' text in GitHub's Markdown, where it stays text.

import { count, logLine, printable } from './wording';

export function asManyAsFit(items: readonly string[], room: number, noun: string): string {
  let used = 0;
  const shown = items.filter((item) => (used += item.length + 1) <= room);
  const hidden = items.length - shown.length;
  return shown.join('\n') + (hidden ? `\n\n… and ${count(hidden, noun)}.` : '');
}

export function code(text: string): string {
  const ticks = mostTicks(text);
  const fence = '`'.repeat(ticks + 1);
  const space = ticks || !text ? ' ' : '';
  return fence + space + printable(text) + space + fence;
}

export function plain(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>&@#~|$!]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

export function codeBlock(lines: readonly string[]): string {
  const text = lines.map(logLine).join('\n');
  const fence = '`'.repeat(Math.max(3, mostTicks(text) + 1));
  return `${fence}text\n${text}\n${fence}`;
}

function mostTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
}
