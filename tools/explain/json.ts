import type { Place } from '../../generator/findings/place';
import { isContainer } from '../../generator/syntax/value';
import type { Explanation, Provenance, Run } from './explain';

/** The promised shape, for the first run. Any others follow in `also`. */
export function explanationData({ runs: [first, ...others], reasons }: Explanation): object {
  if (first) return { runs: true, ...runData(first), also: others.map(runData), reasons: [] };
  return {
    runs: false,
    test: null,
    origins: [],
    reasons: reasons.map(({ message, place }) => ({ message, ...lineOf(place) })),
  };
}

function runData({ bot, kind, test, origins, removals }: Run): object {
  return {
    waterfall: bot.waterfall,
    bot: bot.name,
    kind,
    test,
    origins: origins
      .filter(({ value }) => !isContainer(value))
      .map((origin) => ({ path: origin.path, ...provenanceData(origin) })),
    removals: removals.map(({ key, removed, by }) => ({
      key,
      value: removed.value,
      layer: by.layer,
      ...lineOf(by.place),
    })),
  };
}

function provenanceData({ value, layer, place, overrode, parts }: Provenance): object {
  return {
    value,
    layer,
    ...lineOf(place),
    overrode: overrode.length ? overrode.map(provenanceData) : undefined,
    parts: parts.length ? parts.map(provenanceData) : undefined,
  };
}

function lineOf(place: Place | undefined): object {
  return { file: place?.file ?? null, line: place?.line ?? null };
}
