import path from 'node:path';
import type { DocumentFormattingRegistrationOptions, TextEdit } from 'vscode-languageserver';
import { printYaml } from '../../../generator/edit/format/print-yaml';
import { isOwn } from '../../../generator/project/writable-sources';
import { asYaml } from '../../../setup/format/format';
import { pathOf } from '../buffers';
import type { Source } from '../workspace';

/** A file that does not parse is left alone in silence, since editors format on every save. */
export function formatting({ project, document: { file }, buffers }: Source): TextEdit[] {
  const { directory } = project;
  const { document, findings } = directory.readings.get(file.path)?.parsed ?? {};
  if (document?.format !== 'yaml' || findings?.length || !isOwn(directory, file.path)) return [];
  return buffers.edits(file, asYaml(document, printYaml(document), file.path).bytes);
}

/**
 * Offers formatting for one name of a source at a time. An offer for all YAML would compete with
 * the user's own formatter in files that are not ours.
 */
export class FormattingOffer {
  private readonly offered = new Set<string>();

  constructor(
    private readonly register: (options: DocumentFormattingRegistrationOptions) => void,
  ) {}

  extendTo(uri: string): void {
    const name = path.basename(pathOf(uri) ?? '');
    if (!/\.ya?ml$/i.test(name) || this.offered.has(name)) return;
    this.offered.add(name);
    this.register({ documentSelector: [{ scheme: 'file', pattern: `**/${name}` }] });
  }
}
