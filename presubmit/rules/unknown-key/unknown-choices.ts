// Checks the fields that accept any text, though only some values have an effect.

import { didYouMean, Names } from '../../../generator/support/nearest';
import { quote, series } from '../../../generator/support/wording';
import { respell } from '../../../generator/syntax/entry-fixes';
import { at, isString } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import type { RuleFinding } from '../../rule';
import { isPythonNone } from '../../analysis/source-containers';

const OS_TYPES = ['android', 'chromeos', 'fuchsia', 'ios', 'lacros', 'linux', 'mac', 'win'];

const TARGET_TYPES = new Names([
  'additional_compile_target',
  'console_test_launcher',
  'generated_script',
  'junit_test',
  'non_parallel_console_test_launcher',
  'raw',
  'script',
  'unknown',
  'windowed_test_launcher',
]);

export function unknownSystems({ directory }: RuleContext): RuleFinding[] {
  return directory.bots.flatMap(({ machine }) => {
    const os = machine.get('os_type');
    if (!isString(os) || OS_TYPES.includes(os)) return [];
    const ref = at(machine, 'os_type');
    // An unquoted None is left to `literal-as-text`, which explains it better.
    if (isPythonNone(directory.sources.documentOf(machine), ref)) return [];
    const meant =
      OS_TYPES.find((each) => os.toLowerCase().startsWith(each)) ?? new Names(OS_TYPES).near(os)[0];
    const choices = `The known ones are ${series(OS_TYPES, OS_TYPES.length)}.`;
    return {
      at: ref,
      message: `${quote(os)} is not a known os_type, so no system's own fields apply to this bot`,
      hint: meant ? `${didYouMean([meant])} ${choices}` : choices,
      fixes: respell(directory.sources, ref, meant),
    };
  });
}

export function unknownTargetTypes({ directory }: RuleContext): RuleFinding[] {
  return [...directory.isolateMap.values()].flatMap((entry) => {
    const type = entry.get('type');
    if (!isString(type) || TARGET_TYPES.has(type)) return [];
    const ref = at(entry, 'type');
    return {
      at: ref,
      message: `${quote(type)} is not a known type of target`,
      hint: TARGET_TYPES.suggest(type),
      fixes: respell(directory.sources, ref, TARGET_TYPES.near(type)[0]),
    };
  });
}
