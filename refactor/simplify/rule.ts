import type { Role } from '../../generator/config/model';
import { isOwn } from '../../generator/project/writable-sources';
import type { Document } from '../../generator/syntax/document';
import { ownEntries } from '../../generator/syntax/tree';
import { containerNodes } from '../../presubmit/analysis/tables';
import { dropFromSuite } from './steps/drop-from-suite';
import { mergeSuites } from './steps/merge-suites';
import { moveToBot } from './steps/move-to-bot';
import { moveToDefinition } from './steps/move-to-definition';
import { documentFor, type StepFinder } from './steps/simplify-step';
import type { RuleContext } from '../../presubmit/context';
import type { Rule } from '../../presubmit/rule';
import { SIMPLIFY } from '../../presubmit/rules';

/** Only these steps are quick enough to look for. Each is listed with an input that it must edit. */
const FINDERS: readonly (readonly [StepFinder, Role])[] = [
  [dropFromSuite, 'test_suites'],
  [moveToDefinition, 'test_suites'],
  [moveToBot, 'waterfalls'],
  [mergeSuites, 'test_suites'],
];

const EDITED: readonly Role[] = ['waterfalls', 'test_suites', 'test_suite_exceptions'];

export const simplifyRule: Rule = {
  ...SIMPLIFY,
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  *check(context) {
    const editable = new Set(EDITED.filter((role) => isSurelyEditable(context, role)));
    const steps = FINDERS.flatMap(([find, role]) => (editable.has(role) ? find(context) : []));
    for (const { message, saved, suite = '', roles } of steps) {
      const at = (saved[0] ?? context.roster.catalog.suites.get(suite))?.ref;
      if (!at || !roles.every((role) => editable.has(role))) continue;
      yield {
        at,
        message: `"bbgen simplify" can ${message}`,
        hint: 'It lists such steps with what each means for later edits. The output stays the same.',
      };
    }
  },
};

/** An edit to what YAML aliases share may be refused, so no step is suggested in a file that has one. */
function isSurelyEditable(context: RuleContext, role: Role): boolean {
  const document = documentFor(context, role);
  return !!document && isOwn(context.directory, document.file.path) && !hasAlias(document);
}

function hasAlias(document: Document): boolean {
  // Most files can be cleared without building their syntax tree.
  if (document.format !== 'yaml' || !document.file.text.includes('&')) return false;
  return [...containerNodes(document.tree)].some((node) =>
    ownEntries(node).some(({ alias }) => alias),
  );
}
