import type { Config, Strings } from '../../config/model';
import type { Finding } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at, atKey, type EntryRef, equal, isList, isMapping } from '../../syntax/value';
import type { Catalog, Suite, SuiteTest } from '../catalog';
import { basicSuite, conflict, Expansion, Members } from '../suites';

export function catalog({ suites: table }: Config): Catalog {
  const findings: Finding<EntryRef>[] = [];
  const overrides: Finding<EntryRef>[] = [];
  const basics = new Map<string, Suite>();
  table.forEach((body, name) => {
    if (isMapping(body)) basics.set(name, basicSuite(name, atKey(table, name), body));
  });

  const members = new Members(basics, (name) => table.has(name), findings);
  const expansion = new Expansion(findings);
  const compose = (name: string, names: Strings): Suite => {
    const ref = atKey(table, name);
    const byKey = new Map<string, SuiteTest>();
    for (const [index, member] of names.entries()) {
      const tests = members.get(name, member, at(names, index))?.tests ?? [];
      for (const suiteTest of expansion.allows(tests.length, ref) ? tests : []) {
        const earlier = byKey.get(suiteTest.key);
        if (earlier && !equal(earlier.definition, suiteTest.definition)) {
          const hint = `In ${quote(name)}, the one from ${quote(member)} wins. Make them equal, or give one another key.`;
          overrides.push(conflict(earlier, suiteTest, hint));
        }
        byKey.set(suiteTest.key, suiteTest);
      }
    }
    return { name, ref, members: names, tests: [...byKey.values()] };
  };

  const suites = new Map(basics);
  table.forEach((body, name) => {
    if (isList(body)) suites.set(name, compose(name, body as Strings));
  });
  return { suites, findings, overrides };
}
