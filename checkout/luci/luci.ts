// Finds LUCI's files under `<infra>`. Each is read when first asked for.

import path from 'node:path';
import type { IsolateEntry, Table } from '../../generator/config/model';
import { validate } from '../../generator/config/validate';
import type { Files } from '../../generator/files/files';
import { TextFile } from '../../generator/files/text-file';
import { error, type Finding } from '../../generator/findings/finding';
import type { Document } from '../../generator/syntax/document';
import { conflictMarker, ParseError } from '../../generator/syntax/parse-error';
import { readDocument } from '../../generator/syntax/read-document';
import { child, EMPTY } from '../../generator/syntax/value';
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
  private knownIsolateMap?: Table<IsolateEntry>;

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
    const project = this.generated('project.pyl');
    const isWaived = child(project?.value, 'validate_source_side_specs_have_builder') === false;
    return isWaived ? project?.file.path : undefined;
  }

  /** The isolate map that Starlark writes. Entries that do not fit its schema are left out. */
  get isolateMap(): Table<IsolateEntry> {
    if (this.knownIsolateMap) return this.knownIsolateMap;
    const document = this.generated('testing/gn_isolate_map.pyl');
    const valid = document && validate(document, 'gn_isolate_map');
    const map = valid?.usable ? (valid.document.value as Table<IsolateEntry>) : EMPTY;
    return (this.knownIsolateMap = map);
  }

  private generated(name: string): Document | undefined {
    const file = path.join(this.infraDir, 'generated', name);
    const bytes = this.files.read(file);
    return bytes && readDocument(file, bytes).document;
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
