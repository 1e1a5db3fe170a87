// Slips of the hand that reach much of a directory, for .pyl sources indented by two spaces.
import fs from 'node:fs';
import path from 'node:path';

const keysAt = (indent) => new RegExp(`(?<=^ {${indent}}['"])[^'"\\n]+(?=['"]: *[[{])`, 'gm');
const occurrences = (text, name) => text.split(`'${name}'`).length;

/** Renames the definition that the sources name most often, and none of its uses. */
const commonest = (source, indent) => (texts) => {
  const all = Object.values(texts).join();
  const uses = (texts[source]?.match(keysAt(indent)) ?? []).map((name) => ({
    name,
    amount: occurrences(all, name),
  }));
  const { name } = uses.sort((a, b) => b.amount - a.amount)[0] ?? {};
  return replacing(source, keysAt(indent), (key) => (key === name ? `${key}x` : key))(texts);
};
const replacing = (source, pattern, to) => (texts) => [source, texts[source]?.replace(pattern, to)];
const every = (source, indent) => replacing(source, keysAt(indent), '$&x');

const SLIPS = {
  'a mixin renamed': commonest('mixins', 2),
  'a variant renamed': commonest('variants', 2),
  'a suite renamed': commonest('test_suites', 4),
  'a test renamed': commonest('test_suites', 6),
  'a bot renamed': commonest('waterfalls', 6),
  'every mixin renamed': every('mixins', 2),
  'every variant renamed': every('variants', 2),
  'every suite renamed': every('test_suites', 4),
  'every test renamed': every('test_suites', 6),
  'every bot renamed': every('waterfalls', 6),
  'every target renamed': every('gn_isolate_map', 2),
  'a kind misspelt': replacing('waterfalls', /'gtest_tests':/g, "'gtest_test':"),
  'os_type misspelt': replacing('waterfalls', /'os_type':/g, "'ostype':"),
  'a browser misspelt': replacing('waterfalls', /(?<='browser_config': ')/g, 'x'),
  'substitutions misspelt': replacing('test_suites', /MAGIC_SUBSTITUTION_/g, '$&x'),
  'no bot has an os': replacing('mixins', /'os':/g, "'oss':"),
  'dimensions misspelt': replacing('mixins', /'dimensions':/g, "'dimension':"),
  'args misspelt': replacing('test_suites', /'args':/g, "'arg':"),
  'shards as text': replacing('test_suites', /(?<='shards': )\d+/g, "'many'"),
  'a brace lost in mixins': replacing('mixins', /^ {2}\},\n/m, ''),
  'a brace lost in suites': replacing('test_suites', /^ {6}\},\n/m, ''),
  'a brace lost in bots': replacing('waterfalls', /^ {6}\},\n/m, ''),
};

/** Gives each slip that the directory has a place for, as the file that it changes and the new text. */
export function slipsIn(dir) {
  const names = fs.readdirSync(dir).filter((name) => name.endsWith('.pyl'));
  const texts = Object.fromEntries(
    names.map((name) => [path.parse(name).name, fs.readFileSync(path.join(dir, name), 'utf8')]),
  );
  return Object.entries(SLIPS).flatMap(([slip, make]) => {
    const [source, text] = make(texts);
    return text === texts[source] ? [] : [{ slip, name: `${source}.pyl`, text }];
  });
}
