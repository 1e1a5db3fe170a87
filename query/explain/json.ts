// Makes the JSON of `explain`. Its shape is promised.

import type { Place } from '../../generator/findings/place';
import {
  isContainer,
  type Key,
  type Mapping,
  type Path,
  type Value,
} from '../../generator/syntax/value';
import { EXACT, type ValueForm } from '../../generator/output/value-form';
import type { Explanation, Provenance, Run } from './explain';

interface LineData {
  readonly file: string | null;
  readonly line: number | null;
}

interface ProvenanceData<V> extends LineData {
  readonly value: V;
  readonly layer: string;
  readonly overrode?: readonly ProvenanceData<V>[];
  readonly parts?: readonly ProvenanceData<V>[];
}

interface RunData<V, M> {
  readonly waterfall: string;
  readonly bot: string;
  readonly kind: string;
  readonly test: M;
  readonly origins: readonly (ProvenanceData<V> & { readonly path: Path })[];
  readonly removals: readonly (LineData & { key: Key; value: V; layer: string })[];
}

type ExplanationData<V, M> = {
  readonly reasons: readonly { message: string; file: string; line: number }[];
} & (
  | ({ readonly runs: true; readonly also: readonly RunData<V, M>[] } & RunData<V, M>)
  | { readonly runs: false; readonly test: null; readonly origins: readonly never[] }
);

export function explanationData(explanation: Explanation): ExplanationData<Value, Mapping> {
  return explanationDataIn(EXACT, explanation);
}

/** The first run stands at the top, and any others follow in `also`. */
export function explanationDataIn<V, M>(
  form: ValueForm<V, M>,
  { runs, reasons }: Explanation,
): ExplanationData<V, M> {
  const [first, ...also] = runs.map((run) => runData(form, run));
  if (first) return { runs: true, ...first, also, reasons: [] };
  return {
    runs: false,
    test: null,
    origins: [],
    reasons: reasons.map(({ message, place: { file, line } }) => ({ message, file, line })),
  };
}

function runData<V, M>(form: ValueForm<V, M>, run: Run): RunData<V, M> {
  return {
    waterfall: run.bot.waterfall,
    bot: run.bot.name,
    kind: run.kind,
    test: form.mapping(run.test),
    origins: run.origins
      .filter(({ value }) => !isContainer(value))
      .map((origin) => ({ path: origin.path, ...provenanceData(form, origin) })),
    removals: run.removals.map(({ key, removed, by }) => ({
      key,
      value: form.value(removed.value),
      layer: by.layer,
      ...lineOf(by.place),
    })),
  };
}

function provenanceData<V, M>(
  form: ValueForm<V, M>,
  { value, layer, place, overrode, parts }: Provenance,
): ProvenanceData<V> {
  const dataOf = (each: Provenance): ProvenanceData<V> => provenanceData(form, each);
  return {
    value: form.value(value),
    layer,
    ...lineOf(place),
    ...(overrode.length > 0 && { overrode: overrode.map(dataOf) }),
    ...(parts.length > 0 && { parts: parts.map(dataOf) }),
  };
}

function lineOf(place: Place | undefined): LineData {
  return { file: place?.file ?? null, line: place?.line ?? null };
}
