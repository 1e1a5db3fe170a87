import path from 'node:path';
import type { Snapshot } from '../../generator/files/git-history';
import type { ObjectReader } from '../../generator/files/git-objects';
import { parseJson } from '../../generator/syntax/json/parse';
import { ParseError } from '../../generator/syntax/parse-error';
import { isMapping } from '../../generator/syntax/value';
import { botSpecs, hasWork, holdsBots } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import { parseFile, specText } from './spec-text';

/** A bot as one version of one JSON file has it. */
export interface CommittedBot extends ListedBot {
  readonly file: string;
}

/** Stands for a version of a file that does not parse. */
export const BROKEN = 'broken';

interface Found {
  readonly id: string;
  readonly text?: string;
  readonly bot?: CommittedBot | typeof BROKEN;
}

export function waterfallOf(file: string): string {
  return path.posix.basename(file, '.json');
}

export function jsonFiles(snapshot: Snapshot): string[] {
  return [...snapshot.keys()].filter((file) => file.endsWith('.json'));
}

/** Reads bots from committed JSON. It keeps only the latest answer for each file, so memory stays flat. */
export class CommittedBots {
  private readonly latest = new Map<string, Found>();

  constructor(private readonly objects: ObjectReader) {}

  /** Finds one bot. If its text is unchanged, it gives the same object again without parsing. */
  async one(snapshot: Snapshot, file: string, name: string): Promise<Found['bot']> {
    const id = snapshot.get(file);
    if (id === undefined) return undefined;
    const key = `${file}\0${name}`;
    const known = this.latest.get(key);
    if (known?.id === id) return known.bot;
    const bytes = await this.objects.bytesOf(id);
    const found = unlessBroken((): Omit<Found, 'id'> => {
      const text = specText(bytes, name);
      if (text === undefined) {
        // The bot may be missing because the file was cut short, and only parsing it shows that.
        if (known?.bot) parseFile(bytes);
        return {};
      }
      return text === known?.text ? known : { text, bot: botFrom(text, file, name) };
    }) ?? { bot: BROKEN };
    this.latest.set(key, { ...found, id });
    return found.bot;
  }

  /** Parses some files whole, and gives all of their bots. A broken file has none. */
  async all(snapshot: Snapshot, files: readonly string[]): Promise<CommittedBot[]> {
    const bots: CommittedBot[] = [];
    for (const file of files) {
      const id = snapshot.get(file);
      const bytes = id === undefined ? undefined : await this.objects.bytesOf(id);
      const value = bytes && unlessBroken(() => parseFile(bytes));
      if (value === undefined || !holdsBots(file, value)) continue;
      for (const [name, spec] of botSpecs(value))
        bots.push({ waterfall: waterfallOf(file), name, spec, file, origin: 'json' });
    }
    return bots;
  }
}

/** Other JSON, such as the analyze config, has objects at the top too, but none like a spec. */
function botFrom(text: string, file: string, name: string): CommittedBot | undefined {
  const spec = parseJson(text);
  const isSpec = isMapping(spec) && (!spec.size || hasWork(spec));
  return isSpec ? { waterfall: waterfallOf(file), name, spec, file, origin: 'json' } : undefined;
}

function unlessBroken<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (thrown) {
    if (thrown instanceof ParseError) return undefined;
    throw thrown;
  }
}
