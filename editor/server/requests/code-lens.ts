import type { CodeLens } from 'vscode-languageserver';
import { count } from '../../../generator/support/wording';
import { isIngredient, reachOf } from '../usage';
import type { LiveProject } from '../live-project';
import { spanOf } from '../names';
import { NOUNS } from '../symbol-kinds';
import type { Source } from '../workspace';

/** Each lens is only a label, which is what an empty command means. */
export function codeLenses({ project, document: { file }, buffers }: Source): CodeLens[] {
  return NOUNS.filter(isIngredient).flatMap((noun) => {
    const here = project.names
      .definitions(noun)
      .filter(({ document }) => document.file.path === file.path);
    if (!here.length) return [];
    const reach = reachOf(project, noun);
    return here.map((each) => ({
      range: buffers.rangeIn(file, spanOf(each)),
      command: { title: count(reach.get(each.name)?.length ?? 0, 'bot'), command: '' },
    }));
  });
}

/** An editor asks again for the lenses of the file that changed, but a count depends on others. */
export class LensWatch {
  private readonly counts = new Map<LiveProject, string>();

  constructor(private readonly refresh: () => void) {}

  look(live: LiveProject): void {
    const { current } = live;
    const reaches = NOUNS.filter(isIngredient).map((noun) =>
      [...(current ? reachOf(current, noun) : [])].map(([name, bots]) => [name, bots.length]),
    );
    const counts = JSON.stringify(reaches);
    if (counts !== this.counts.get(live)) this.refresh();
    this.counts.set(live, counts);
  }
}
