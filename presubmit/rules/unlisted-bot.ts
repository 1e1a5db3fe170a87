import path from 'node:path';
import { displayPath, TextFile } from '../../generator/files/text-file';
import type { Directory } from '../../generator/project/directory';
import { didYouMean, Names } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { readDocument } from '../../generator/syntax/read-document';
import { atKey, child } from '../../generator/syntax/value';
import type { Rule } from '../rule';

const BUILDER =
  /name: "(?:buildbucket\/luci\.(?:chromium|chrome)\.|buildbot\/chromium\.)([^"\n]*)/g;

/** Their bots are defined in other projects. */
const EXTERNAL_WATERFALLS = [
  'chrome',
  'chrome.gpu.fyi',
  'chrome.pgo',
  'chromeos.preuprev',
  'chromium.devtools-frontend',
  'client.devtools-frontend.integration',
  'client.openscreen.chromium',
  'client.v8.chromium',
  'client.v8.fyi',
  'internal.chrome.fyi',
  'internal.chromeos.fyi',
  'internal.optimization_guide',
  'internal.soda',
  'internal.translatekit',
  'tryserver.devtools-frontend',
  'tryserver.v8',
  'tryserver.webrtc',
  'webrtc.chromium.fyi.experimental',
];

export const unlistedBot: Rule = {
  id: 'unlisted-bot',
  severity: 'error',
  summary: "Every bot is on one of LUCI's consoles.",
  manual: 'checks.md#unlisted-bot',
  *check({ directory }) {
    const [folder, pattern] = directory.edition.conventions.consoles;
    const dir = path.join(directory.infraDir, folder);
    const consoles = (directory.files.list(dir) ?? []).filter((name) => pattern.test(name));
    if (!consoles.length || isWaived(directory)) return;

    const listed = new Names(
      consoles.flatMap((name) => buildersIn(directory, path.join(dir, name))),
    );
    const external = new Set(directory.settings.get('external_waterfalls') ?? EXTERNAL_WATERFALLS);
    for (const { name, waterfallName, machines } of directory.bots) {
      if (listed.has(name) || external.has(waterfallName)) continue;
      const slip = listed.slipFor(name);
      yield {
        at: atKey(machines, name),
        message: `the bot ${quote(name)} is on no console in ${displayPath(dir)}`,
        hint: slip
          ? didYouMean([slip])
          : 'Add it to a console, or its waterfall to "external_waterfalls".',
      };
    }
  },
};

function isWaived({ files, infraDir }: Directory): boolean {
  const file = path.join(infraDir, 'generated', 'project.pyl');
  const bytes = files.read(file);
  const project = bytes && readDocument(file, bytes).document?.value;
  return child(project, 'validate_source_side_specs_have_builder') === false;
}

function buildersIn({ files }: Directory, file: string): string[] {
  const { text } = new TextFile(file, files.read(file) ?? Buffer.of());
  return [...text.matchAll(BUILDER)].map(([, name = '']) => name.slice(name.lastIndexOf('/') + 1));
}
