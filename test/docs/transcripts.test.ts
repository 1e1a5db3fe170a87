// Runs every console block of the manual, in order, and compares what it prints.
// BBGEN_UPDATE=1 writes the real output into the pages.
//
// A page starts in a committed copy of the example. Comments in the page prepare a block:
//   <!-- start: example -->, or: empty     begins again, in the example or in an empty repository
//   <!-- edit: ["FILE", "OLD", "NEW"] -->  replaces text in a file
//   <!-- run: COMMAND -->                  runs a command that the page does not show
//   <!-- append: FILE -->                  adds the code block that follows to a file

import fs from 'node:fs';
import path from 'node:path';
import { BBGEN, ENV, ROOT, Sandbox } from '../support/command';

const STEP = /^<!-- (start|edit|run|append): (.*) -->$|^```console\n([^]*?)^```$/gm;
const PAGES = [
  'README.md',
  ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`),
]
  .filter((page) => page.endsWith('.md'))
  .filter((page) => fs.readFileSync(path.join(ROOT, page), 'utf8').includes('```console'));

/** Commits get the same hash and date at every run. */
const FIXED = {
  GIT_AUTHOR_DATE: '2026-03-02T10:00:00Z',
  GIT_COMMITTER_DATE: '2026-03-02T10:00:00Z',
  TZ: 'UTC',
};

class Session {
  private readonly box: Sandbox;
  private readonly folder: string;

  constructor(start: string) {
    this.box = start === 'empty' ? new Sandbox() : Sandbox.example();
    this.folder = start === 'empty' ? '.' : 'testing/buildbot';
    this.box.git('init', '--quiet', '--initial-branch=main');
    this.run('git config user.name you && git config user.email you@example.invalid');
    if (start !== 'empty') this.run("git add --all && git commit --quiet --message 'Add the bots'");
  }

  edit(file: string, from: string, to: string): void {
    this.box.edit(`${this.folder}/${file}`, from, to);
  }

  append(file: string, text: string): void {
    fs.appendFileSync(this.box.path(`${this.folder}/${file}`), text);
  }

  run(command: string): string {
    const script = `bbgen() { "$NODE" "$BBGEN" "$@"; }; exec 2>&1; ${command}`;
    const env = { ...ENV, ...FIXED, NODE: process.execPath, BBGEN, COLUMNS: '100' };
    return this.box.exec('sh', ['-c', script], { cwd: this.box.path(this.folder), env }).stdout;
  }
}

function replayed(page: string): string {
  let session = new Session('example');
  return page.replace(STEP, (whole, directive, argument, block, offset) => {
    if (directive === 'start') session = new Session(argument);
    if (directive === 'edit') session.edit(...(JSON.parse(argument) as [string, string, string]));
    if (directive === 'append')
      session.append(argument, /^```\w*\n([^]*?)^```$/m.exec(page.slice(offset))![1]!);
    if (directive === 'run') expect(session.run(`${argument} && echo done`)).toMatch(/done\n$/);
    if (directive) return whole;
    const commands = [...block.matchAll(/^\$ (.*)$/gm)];
    return `\`\`\`console\n${commands.map(([line, command]) => `${line}\n${session.run(command)}`).join('')}\`\`\``;
  });
}

/** Tasks differ from run to run in their times and their order, and off Linux they get a warning. */
function steady(page: string): string {
  return page
    .replace(/^warning: the bot runs on .*\n/gm, '')
    .replace(/\[ *\d+\.\d+s\]/g, '[time]')
    .replace(/(^ +PASS .*\n)+/gm, (lines) => lines.split(/^/m).sort().join(''));
}

test.each(PAGES)('the transcripts of %s are what the commands print', (page) => {
  const file = path.join(ROOT, page);
  const actual = replayed(fs.readFileSync(file, 'utf8'));
  if (process.env.BBGEN_UPDATE) fs.writeFileSync(file, actual);
  expect(steady(fs.readFileSync(file, 'utf8'))).toBe(steady(actual));
});
