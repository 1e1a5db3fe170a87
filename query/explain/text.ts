import { printable } from '../../generator/support/wording';
import type { Screen } from '../../generator/support/terminal/style';
import { padding, widthOf } from '../../generator/support/terminal/width';
import type { Explanation, Run } from './explain';
import { explanationRows, lineText, type Row } from './rows';

const LEADS = { value: '', part: 'from ', overrode: 'overrides ', removed: 'removed ' } as const;
/** A longer value is shown whole, with its origin on the next line. */
const WIDEST_VALUE = 64;
const WIDEST_LAYER = 44;

/** `folder` is the configuration directory, as it is shown. */
export function explanationText(explanation: Explanation, folder: string, screen: Screen): string {
  const { bot, test, runs, reasons } = explanation;
  if (runs.length) return runs.map((run) => runText(run, folder, screen)).join('\n\n');
  return [
    screen.style.bold(printable(`${bot} does not run ${test}:`)),
    ...reasons.map(({ message, place }) => printable(`  ${place.file}:${place.line}: ${message}`)),
  ].join('\n');
}

function runText(run: Run, folder: string, screen: Screen): string {
  const { bot, kind, name, suites } = run;
  const title = `${bot.name} (${bot.waterfall}) runs ${name}`;
  const files = folder === '.' ? '' : ` Files are in ${folder}.`;
  return [
    screen.style.bold(printable(title)),
    printable(`It is in ${kind}, from the suite ${suites.join(' > ')}.${files}`),
    '',
    ...rowLines(explanationRows(run, folder), screen),
    ...mixinLines(run, folder),
  ].join('\n');
}

function rowLines(rows: readonly Row[], { style, width }: Screen): string[] {
  const cells = rows.map(({ field, role, value, layer, where }) => ({
    role,
    left: printable(field ? `${field}: ${LEADS[role]}${value}` : `    ${LEADS[role]}${value}`),
    layer: printable(layer),
    where: printable(where),
  }));
  const widest = (texts: readonly string[], most: number): number =>
    texts.map(widthOf).reduce((best, each) => (each <= most && each > best ? each : best), 0);
  const layers = widest(
    cells.map(({ layer }) => layer),
    WIDEST_LAYER,
  );
  const places = widest(
    cells.map(({ where }) => where),
    Infinity,
  );
  const room = Math.max(8, Math.min(WIDEST_VALUE, width - layers - places - 4));
  const values = widest(
    cells.map(({ left }) => left),
    room,
  );

  return cells.flatMap(({ role, left, layer, where }) => {
    const shown = role === 'value' ? left : style.dim(left);
    if (!layer) return [shown];
    const paint = layer.startsWith('exception') ? style.yellow : style.cyan;
    const origin = `  ${paint(layer)}${padding(layer, layers)}  ${style.dim(where)}`;
    if (widthOf(left) <= values) return [shown + padding(left, values) + origin];
    return [shown, padding('', values) + origin];
  });
}

/** Says where each mixin and variant is asked for, since their own lines do not show that. */
function mixinLines({ origins }: Run, folder: string): string[] {
  const all = origins.flatMap((origin) => [origin, ...origin.parts, ...origin.overrode]);
  const lines = all.flatMap(({ layer, via }) =>
    via && /^(mixin|variant) /.test(layer) ? `${layer} is named at ${lineText(via, folder)}` : [],
  );
  return lines.length ? ['', ...new Set(lines.map(printable))] : [];
}
