import path from 'node:path';
import { type Files, realPath, resolveFrom, workingTree } from '../files/files';
import { folderName, startOfFile } from '../files/text-file';
import { UsageError } from '../findings/errors';
import { error } from '../findings/finding';
import { quote } from '../support/wording';
import type { Document } from '../syntax/document';
import { at, atKey, EMPTY, isMapping, type Mapping, type Value } from '../syntax/value';
import { hasWaterfalls, infraDirAt } from './find-directory';
import { InputReader } from './input-reader';
import { misspeltSection } from './misspelt-section';
import type { Bot, Config, EditionFormat, Role, Table, Waterfall } from './model';
import type { Settings } from './settings';
import { renameHint, unreadFiles } from './unread-files';

export interface ReadOptions {
  readonly files?: Files;
  /** Files that an earlier version of the directory read are reused if they are unchanged. */
  readonly previous?: Config['readings'];
  /** Overrides `infra_config_dir`. All paths in these options start at the current directory. */
  readonly infraConfigDir?: string;
  readonly isolateMapFiles?: readonly string[];
  readonly testIdPrefixExcludedMapFiles?: readonly string[];
}

/** Reads a directory in the first edition that recognises it. Mistakes end up in `findings`. */
export function readConfig<E extends EditionFormat>(
  directory: string,
  editions: readonly [E, ...E[]],
  options: ReadOptions = {},
): Config<E> {
  return new ConfigReader(path.resolve(directory), editions, options).config();
}

class ConfigReader<E extends EditionFormat> {
  private readonly files: Files;
  private readonly reader: InputReader;
  private readonly settings: Settings;
  private readonly settingsDocument?: Document;
  private readonly infraDir: string;
  private readonly edition: E;
  private readonly waterfalls?: Document;
  private readonly suites?: Document;
  /** Optional sources that were looked for and not found. */
  private readonly absent: string[] = [];

  constructor(
    private readonly dir: string,
    editions: readonly [E, ...E[]],
    private readonly options: ReadOptions,
  ) {
    this.files = options.files ?? workingTree;
    if (!hasWaterfalls(this.files, dir)) throw notADirectory(this.files, dir);
    this.reader = new InputReader(this.files, dir, options.previous);
    this.settingsDocument = this.readSettings();
    this.settings = (this.settingsDocument?.value ?? EMPTY) as Settings;
    const infra = options.infraConfigDir
      ? path.resolve(options.infraConfigDir)
      : resolveFrom(dir, this.settings.get('infra_config_dir') ?? '../../infra/config');
    this.infraDir = infraDirAt(infra, this.files);

    const candidates = editions.filter(
      ({ year }) => year === (this.settings.get('edition') ?? year),
    );
    const likeliest = candidates[0] ?? editions[0];
    const file = this.locate('test_suites', likeliest);
    const suites = this.parse(file);
    if (file === undefined) this.reportMissingSuites();
    this.waterfalls = this.parse(this.locate('waterfalls', likeliest));
    const whole = suites && this.reader.isWhole(suites) ? suites.value : undefined;
    const misspelt = misspeltSection(this.reader.sources, whole, this.waterfalls?.value);
    if (misspelt) this.reader.findings.push(misspelt.finding);
    else this.suites = suites;
    const isWritten = this.keysOfSuites(file, whole);
    const hasKey = (key: string): boolean => isWritten(key) || key === misspelt?.meant;
    this.edition = candidates.find((edition) => edition.recognises(hasKey)) ?? likeliest;
  }

  config(): Config<E> {
    const { dir, infraDir, files, edition, settings, settingsDocument, reader } = this;
    const waterfalls = this.accept('waterfalls', this.waterfalls, false) ?? [];
    const named = (waterfalls as readonly Waterfall[]).filter((each) => each.has('name'));
    const tables = {
      suites: this.accept('test_suites', this.suites, false) ?? EMPTY,
      exceptions: this.optional('test_suite_exceptions'),
      isolateMap: this.isolateMap(),
      mixins: edition.extraInputs.includes('mixins') ? this.mixins() : EMPTY,
      variants: edition.extraInputs.includes('variants') ? this.optional('variants') : EMPTY,
      autoshard: edition.extraInputs.includes('autoshard_exceptions') ? this.autoshard() : EMPTY,
    } as Pick<Config, 'suites' | 'exceptions' | 'isolateMap' | 'mixins' | 'variants' | 'autoshard'>;
    const withoutTestIdPrefix = this.withoutTestIdPrefix();
    this.refuseForeignFiles();
    reader.findings.push(...unreadFiles(files, dir, this.absent, reader.paths));

    const { inputs, paths, readings, sources, findings, dormantFindings, unreadable, damaged } =
      reader;
    return {
      ...{ dir, infraDir, files, edition, settings, settingsDocument, withoutTestIdPrefix },
      ...{ waterfalls: named, bots: named.flatMap(botsOf), ...tables },
      ...{ inputs, paths, readings, sources, findings, dormantFindings, unreadable, damaged },
    };
  }

  private readSettings(): Document | undefined {
    const file = this.reader.find(this.dir, 'bbgen', ['.yaml', '.yml']);
    if (file === undefined) this.absent.push('bbgen');
    const document = this.parse(file);
    const conformed =
      document && document.value !== null ? this.reader.conform(document, 'bbgen') : undefined;
    // Broken settings may name other mixin files, so a mixin that is not found proves nothing.
    if (
      file !== undefined &&
      this.reader.findings.length &&
      this.files.read(file)?.includes('mixin_files')
    )
      this.reader.unreadable.add('mixins');
    return conformed;
  }

  private locate(role: Role, edition: E): string | undefined {
    const shared = path.join(this.infraDir, 'generated', 'testing');
    return (
      this.reader.find(this.dir, role) ??
      (edition.infraInputs.includes(role) ? this.reader.find(shared, role) : undefined)
    );
  }

  private parse(file: string | undefined): Document | undefined {
    return file === undefined ? undefined : this.reader.parse(file);
  }

  private reportMissingSuites(): void {
    const place = startOfFile(this.reader.find(this.dir, 'waterfalls') ?? this.dir);
    const hint =
      renameHint(this.files, this.dir, 'test_suites') ??
      'Add test_suites.yaml or test_suites.pyl beside it, or set infra_config_dir.';
    this.reader.findings.push(error('schema', place, 'there is no test_suites file', { hint }));
  }

  /**
   * If `test_suites` does not parse, its text is searched for the key. That still gives a likely
   * edition, so the other files can be checked.
   */
  private keysOfSuites(file: string | undefined, whole?: Value): (key: string) => boolean {
    if (isMapping(whole)) return (key) => whole.has(key);
    const bytes = file === undefined ? undefined : this.files.read(file);
    return (key) => bytes?.includes(key) ?? this.reader.find(this.dir, 'mixins') !== undefined;
  }

  private accept(
    role: Role,
    document?: Document,
    optional = true,
    borrowed = false,
  ): Value | undefined {
    const schema = role === 'gn_isolate_map' ? role : `${this.edition.year}/${role}`;
    return this.reader.accept({ role, schema, borrowed }, document, optional);
  }

  private table(role: Role, document?: Document, borrowed = false): Mapping {
    return (this.accept(role, document, true, borrowed) ?? EMPTY) as Mapping;
  }

  private optional(role: Role): Mapping {
    const file = this.locate(role, this.edition);
    if (file !== undefined) return this.table(role, this.reader.parse(file));
    this.absent.push(role);
    return EMPTY;
  }

  /** Parses the files that a setting lists. A missing one is reported at its line. */
  private parseListed(setting: 'mixin_files' | 'isolate_map_files'): (Document | undefined)[] {
    const listed = this.settings.get(setting) ?? [];
    return listed.flatMap((name, index) => {
      const file = resolveFrom(this.dir, name);
      if (this.isRead(file)) return [];
      return this.reader.parse(file, () =>
        this.reader.sources.locate(
          error('schema', at(listed, index), `there is no file ${quote(name)}`),
        ),
      );
    });
  }

  /** Listing a file that is read anyway, such as the directory's own isolate map, is no mistake. */
  private isRead(file: string): boolean {
    return [...this.reader.readings.keys()].some((each) => realPath(each) === realPath(file));
  }

  private parseGiven(files: readonly string[] = []): (Document | undefined)[] {
    return files.map((file) => this.reader.parse(path.resolve(file)));
  }

  private isolateMap(): Mapping {
    const own = this.optional('gn_isolate_map');
    const listed = this.parseListed('isolate_map_files');
    const given = this.options.isolateMapFiles?.filter((file) => !this.isRead(file));
    const more = [...listed, ...this.parseGiven(given)];
    const maps = [own, ...more.map((each) => this.table('gn_isolate_map', each))];
    return firstWins(maps, (target, first, again) => {
      this.reader.findings.push(
        this.reader.sources.locate(
          error(
            'duplicate-name',
            atKey(again, target),
            `the target ${quote(target)} is in two isolate maps`,
            { related: { at: atKey(first, target), message: 'also here' } },
          ),
        ),
      );
    });
  }

  private withoutTestIdPrefix(): Set<string> {
    const maps = this.parseGiven(this.options.testIdPrefixExcludedMapFiles).map(
      (map) => map?.value,
    );
    return new Set(maps.flatMap((map) => (isMapping(map) ? [...map.keys()] : [])));
  }

  private mixins(): Mapping {
    if (!this.settings.has('mixin_files')) return this.optional('mixins');
    const tables = this.parseListed('mixin_files').map((each, i) =>
      this.table('mixins', each, i > 0),
    );
    return firstWins(tables);
  }

  private autoshard(): Mapping {
    const file = this.reader.find(this.infraDir, 'autoshard_exceptions', ['.json']);
    return file === undefined ? EMPTY : this.table('autoshard_exceptions', this.reader.parse(file));
  }

  private refuseForeignFiles(): void {
    const { reader } = this;
    if (reader.findings.some(({ rule }) => rule === 'unsupported-edition')) return;
    for (const [name, hint] of Object.entries(this.edition.foreignFiles)) {
      const file = reader.find(this.dir, name);
      const value = this.parse(file)?.value;
      if (file === undefined || !isMapping(value) || !value.size) continue;
      const message = `a ${name} file belongs to a directory from between the two editions`;
      reader.findings.push(error('unsupported-edition', startOfFile(file), message, { hint }));
    }
  }
}

function notADirectory(files: Files, dir: string): UsageError {
  const shown = folderName(dir);
  if (files !== workingTree && hasWaterfalls(workingTree, dir))
    return new UsageError(`git does not have the sources in ${shown}`, 'Add them with "git add".');
  if (!files.list(dir)) return new UsageError(`there is no folder ${shown}`);
  return new UsageError(
    `there is no waterfalls.yaml or waterfalls.pyl in ${shown}`,
    renameHint(files, dir, 'waterfalls') ??
      'Name the configuration directory with --dir, or start one with "bbgen init".',
  );
}

function botsOf(waterfall: Waterfall): Bot[] {
  const waterfallName = waterfall.get('name') ?? '';
  const machines = waterfall.get('machines') ?? EMPTY;
  return [...machines].map(([name, machine]) => ({
    name,
    waterfallName,
    fullName: `${name} ${waterfallName}`,
    machine,
    waterfall,
    machines,
  }));
}

function firstWins(
  tables: readonly Mapping[],
  onRepeat?: (name: string, first: Mapping, again: Mapping) => void,
): Table<Value> {
  const merged = new Map<string, Value>();
  for (const table of tables) {
    table.forEach((value, name) => {
      if (!merged.has(name)) merged.set(name, value);
      else onRepeat?.(name, tables.find((each) => each.has(name)) ?? table, table);
    });
  }
  return merged;
}
