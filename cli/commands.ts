import type { Define } from './options';

interface Listed {
  readonly name: string;
  readonly group: string;
  readonly load: () => Promise<{ define: Define }>;
}

function group(title: string, commands: Readonly<Record<string, Listed['load']>>): Listed[] {
  return Object.entries(commands).map(([name, load]) => ({ name, group: title, load }));
}

export const COMMANDS: readonly Listed[] = [
  ...group('Every day:', {
    generate: () => import('./commands/generate'),
    check: () => import('./commands/check'),
    diff: () => import('./commands/diff'),
  }),
  ...group('Edit the sources:', {
    disable: () => import('./commands/disable'),
    enable: () => import('./commands/enable'),
    set: () => import('./commands/set'),
    add: () => import('./commands/add'),
    remove: () => import('./commands/remove'),
    rename: () => import('./commands/rename'),
    replace: () => import('./commands/replace'),
    move: () => import('./commands/move'),
    edit: () => import('./commands/edit'),
    simplify: () => import('./commands/simplify'),
  }),
  ...group('What runs where, and why:', {
    show: () => import('./commands/show'),
    bots: () => import('./commands/bots'),
    explain: () => import('./commands/explain'),
    log: () => import('./commands/log'),
    capacity: () => import('./commands/capacity'),
    report: () => import('./commands/report'),
  }),
  ...group('Run the tests:', {
    plan: () => import('./commands/plan'),
    run: () => import('./commands/run'),
    results: () => import('./commands/results'),
    ci: () => import('./commands/ci'),
  }),
  ...group('Set-up and upkeep:', {
    init: () => import('./commands/init'),
    completion: () => import('./commands/completion'),
    format: () => import('./commands/format'),
    convert: () => import('./commands/convert'),
    hook: () => import('./commands/hook'),
    lsp: () => import('./commands/lsp'),
  }),
  ...group('GN, filter files, Swarming and traces:', {
    targets: () => import('./commands/targets'),
    analyze: () => import('./commands/analyze'),
    filter: () => import('./commands/filter'),
    timeouts: () => import('./commands/timeouts'),
    interactions: () => import('./commands/interactions'),
  }),
];
