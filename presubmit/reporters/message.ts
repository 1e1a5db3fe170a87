// Puts what a finding says in a form that every reporter can print.

import type { Finding } from '../../generator/findings/finding';
import { figure, printable } from '../../generator/support/wording';

const MOST_DETAILS = 4;

/** Escapes control characters in a finding's prose. Only the hint keeps its own line breaks. */
export function printableFinding(finding: Finding): Finding {
  const { message, related, hint, details } = finding;
  return {
    ...finding,
    message: printable(message),
    related: related && { ...related, message: printable(related.message) },
    hint: hint === undefined ? undefined : printableLines(hint),
    details: details?.map(printable),
  };
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** Joins all that a finding says, for a reporter that shows its place in another way. */
export function fullMessage(finding: Finding): string {
  const { message, related } = finding;
  const second = related ? [`${related.at.file}:${related.at.line}: ${related.message}`] : [];
  return [message, ...second, ...closingLines(finding)].map(printable).join('\n');
}

/** Gives a finding's details, as many as suit a screen or an annotation, and then its hint. */
export function closingLines({ details = [], hint }: Finding, verbose = false): string[] {
  const shown = verbose ? details : details.slice(0, MOST_DETAILS);
  const hidden = details.length - shown.length;
  return [
    ...shown,
    ...(hidden ? [`… and ${figure(hidden)} more; --verbose shows all.`] : []),
    ...(hint ? hint.split('\n') : []),
  ];
}
