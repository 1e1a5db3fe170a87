import type { Config, Strings, Table, Test } from '../../config/model';
import { error, type Finding } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at, atKey, EMPTY, type EntryRef, type Fields, type Mapping } from '../../syntax/value';
import type { Catalog, Suite } from '../catalog';
import { basicSuite, Expansion, Members } from '../suites';
import { combine, matrixTests } from './compound';
import { labelFinding, ownTarget } from './test-ids';

type Sections = Fields<{
  basic_suites: Table<Mapping>;
  compound_suites: Table<Strings>;
  matrix_compound_suites: Table<Table<Test>>;
}>;

export function catalog(config: Config): Catalog {
  const sections: Sections = config.suites;
  const basicTable = sections.get('basic_suites') ?? EMPTY;
  const compounds = sections.get('compound_suites') ?? EMPTY;
  const matrices = sections.get('matrix_compound_suites') ?? EMPTY;

  const basics = new Map<string, Suite>();
  basicTable.forEach((tests, name) =>
    basics.set(name, basicSuite(name, atKey(basicTable, name), tests)),
  );
  const findings = [...basics.values()].flatMap((suite) => definitionFindings(config, suite));
  const members = new Members(
    basics,
    (name) => compounds.has(name) || matrices.has(name),
    findings,
  );
  const expansion = new Expansion(findings);
  const suites = new Map(basics);
  const define = (suite: Suite): void => {
    const first = suites.get(suite.name);
    if (first) findings.push(definedTwice(first, suite));
    else suites.set(suite.name, suite);
  };

  compounds.forEach((names, name) => {
    const ref = atKey(compounds, name);
    const parts = names.map((member, index) => {
      const tests = members.get(name, member, at(names, index))?.tests ?? [];
      return expansion.allows(tests.length, ref) ? tests : [];
    });
    define({ name, ref, members: names, tests: combine(config, parts, findings) });
  });
  matrices.forEach((table, name) => {
    const ref = atKey(matrices, name);
    const parts = [...table].map(([member, matrix]) => {
      const tests = members.get(name, member, atKey(table, member))?.tests ?? [];
      const size = tests.length * (matrix.get('variants')?.length || 1);
      return expansion.allows(size, ref) ? matrixTests(config, tests, matrix, findings) : [];
    });
    define({ name, ref, members: [...table.keys()], tests: combine(config, parts, findings) });
  });

  return { suites, findings, overrides: [] };
}

function definedTwice(first: Suite, again: Suite): Finding<EntryRef> {
  return error(
    'duplicate-name',
    again.ref,
    `two sections have a suite named ${quote(again.name)}`,
    { related: { at: first.ref, message: 'the other one', sharesBlame: true } },
  );
}

function definitionFindings(config: Config, { tests }: Suite): Finding<EntryRef>[] {
  const findings: Finding<EntryRef>[] = [];
  for (const suiteTest of tests) {
    if (suiteTest.definition.has('name')) {
      const message = `${quote(suiteTest.key)} sets "name", but a test is named by its key`;
      const hint = 'Use the name as the key, and give the target as "test".';
      findings.push(error('cannot-build', atKey(suiteTest.definition, 'name'), message, { hint }));
    }
    const target = ownTarget(suiteTest);
    const mapped = config.isolateMap.get(target);
    const finding = mapped && labelFinding(config, target, mapped);
    if (finding) findings.push(finding);
  }
  return findings;
}
