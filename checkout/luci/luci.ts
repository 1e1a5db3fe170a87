// Finds LUCI's files under `<infra>`. Each is read when first asked for.

import path from 'node:path';
import type { Files } from '../../generator/files/files';
import { TextFile } from '../../generator/files/text-file';
import { error, type Finding } from '../../generator/findings/finding';
import { conflictMarker, ParseError } from '../../generator/syntax/parse-error';
import { readDocument } from '../../generator/syntax/read-document';
import { child } from '../../generator/syntax/value';
import { type Builders, buildersIn } from './buildbucket';
import { type QueuedBuilder, queuedBuildersIn } from './commit-queue';
import { consoleBuildersIn } from './consoles';
import { type Message, parseTextProto, textOf } from './text-proto';

export interface LuciFile<T> {
  readonly path: string;
  /** Missing if the file does not parse. */
  readonly content?: T;
  readonly mistake?: Finding;
}

const GENERATED = 'generated/luci';
const FOLDERS = ['.', GENERATED, 'generated', 'global'];

const readBuildbucket = reader(buildersIn);
const readConsoles = reader(consoleBuildersIn);
const readCommitQueue = reader(queuedBuildersIn);
const readProject = reader((config) => textOf(config, 'name'));

export class Luci {
  private readonly known = new Map<string, readonly LuciFile<unknown>[]>();

  constructor(
    readonly infraDir: string,
    private readonly files: Files,
  ) {}

  get buildbucket(): LuciFile<Builders> | undefined {
    return this.find('cr-buildbucket', readBuildbucket)[0];
  }

  /** Starlark may write further files beside the main one, as for a staging server. */
  get consoles(): readonly LuciFile<readonly string[]>[] {
    return this.find('luci-milo', readConsoles, true);
  }

  get commitQueue(): LuciFile<readonly QueuedBuilder[]> | undefined {
    return this.find('commit-queue', readCommitQueue)[0];
  }

  get projectName(): string | undefined {
    return this.find('project', readProject)[0]?.content;
  }

  /** The path of `project.pyl`, if that lets a bot be on no console, as on a release branch. */
  get consoleWaiver(): string | undefined {
    const file = path.join(this.infraDir, 'generated', 'project.pyl');
    const bytes = this.files.read(file);
    const project = bytes && readDocument(file, bytes).document?.value;
    return child(project, 'validate_source_side_specs_have_builder') === false ? file : undefined;
  }

  private find<T>(stem: string, read: Reader<T>, withSiblings = false): readonly LuciFile<T>[] {
    if (!this.known.has(stem)) this.known.set(stem, this.search(stem, read, withSiblings));
    return this.known.get(stem) as readonly LuciFile<T>[];
  }

  private search<T>(stem: string, read: Reader<T>, withSiblings: boolean): LuciFile<T>[] {
    for (const folder of FOLDERS) {
      const dir = path.join(this.infraDir, folder);
      const names =
        withSiblings && folder === GENERATED
          ? this.files.list(dir)?.filter((name) => name.startsWith(stem) && name.endsWith('.cfg'))
          : [`${stem}.cfg`];
      const found = (names ?? []).flatMap((name) => {
        const bytes = this.files.read(path.join(dir, name));
        return bytes ? read(path.join(dir, name), bytes) : [];
      });
      if (found.length) return found;
    }
    return [];
  }
}

type Reader<T> = (file: string, bytes: Buffer) => LuciFile<T>;

/** The last result for each file is kept: one can be many megabytes, and an editor checks at each keystroke. */
function reader<T>(interpret: (config: Message) => T): Reader<T> {
  const last = new Map<string, LuciFile<T> & { readonly bytes: Buffer }>();
  return (file, bytes) => {
    const known = last.get(file);
    if (known?.bytes.equals(bytes)) return known;
    const read = { ...parse(new TextFile(file, bytes), interpret), bytes };
    last.set(file, read);
    return read;
  };
}

function parse<T>(file: TextFile, interpret: (config: Message) => T): LuciFile<T> {
  try {
    return { path: file.path, content: interpret(parseTextProto(file.text)) };
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    const { rule, span, message, hint } = conflictMarker(file.text) ?? thrown;
    return { path: file.path, mistake: error(rule, file.place(span), message, { hint }) };
  }
}
