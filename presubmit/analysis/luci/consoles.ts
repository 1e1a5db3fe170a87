// Reads which builders LUCI's consoles show.

import path from 'node:path';
import type { Bot } from '../../../generator/config/model';
import { decode } from '../../../generator/files/encoding';
import type { Directory } from '../../../generator/project/directory';
import { Names } from '../../../generator/support/nearest';
import { readDocument } from '../../../generator/syntax/read-document';
import { child } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import { botsByOwnWaterfall, isHalfKnown } from './waterfalls';

const BUILDER = /name: "((?:buildbucket\/luci\.|buildbot\/)[^"\n]*)/g;
const COUNTS_AS_LISTED = /^buildbucket\/|^buildbot\/chromium\./;
const OF_CHROMIUM = /^buildbucket\/luci\.(?:chromium|chrome)[.-]|^buildbot\/chromium/;

interface Consoles {
  readonly dir: string;
  /** Each is `buildbucket/BUCKET/NAME` or `buildbot/WATERFALL/NAME`. */
  readonly ids: ReadonlySet<string>;
  readonly names: Names;
}

/** Gives undefined if there are no console files. */
export function readConsoles({ directory }: RuleContext): Consoles | undefined {
  const { files, infraDir, edition } = directory;
  const [folder, pattern] = edition.conventions.consoles;
  const dir = path.join(infraDir, folder);
  const texts = (files.list(dir) ?? [])
    .filter((name) => pattern.test(name))
    .map((name) => decode(files.read(path.join(dir, name)) ?? Buffer.of()).text);
  if (!texts.length) return undefined;
  const ids = new Set(
    texts.flatMap((text) => [...text.matchAll(BUILDER)].map(([, id = '']) => id)),
  );
  const listed = [...ids].filter((id) => COUNTS_AS_LISTED.test(id));
  return { dir, ids, names: new Names(listed.map((id) => id.slice(id.lastIndexOf('/') + 1))) };
}

/** Lists the bots that should be on a console, and are not. */
export function unlistedBots(context: RuleContext): Bot[] {
  const consoles = context.shared(readConsoles);
  if (!consoles || isWaived(context.directory)) return [];
  const { ids, names } = consoles;
  // Other projects show a few of Chromium's builders too, so the majority tells whose consoles these are.
  const isChromium = 2 * [...ids].filter((id) => OF_CHROMIUM.test(id)).length >= ids.size;
  return botsByOwnWaterfall(context.directory)
    .filter((bots) => isChromium || isHalfKnown(bots, names))
    .flatMap((bots) => bots.filter(({ name }) => !names.has(name)));
}

function isWaived({ files, infraDir }: Directory): boolean {
  const file = path.join(infraDir, 'generated', 'project.pyl');
  const bytes = files.read(file);
  const project = bytes && readDocument(file, bytes).document?.value;
  return child(project, 'validate_source_side_specs_have_builder') === false;
}
