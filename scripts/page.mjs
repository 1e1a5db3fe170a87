// Turns the report's page into three strings, which `bbgen report` puts in one HTML file.
import fs from 'node:fs';
import { build } from 'esbuild';
import { COVERAGE_PLUGINS } from './coverage/instrument.mjs';

async function minified(entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    write: false,
    bundle: true,
    minify: true,
    target: ['chrome123', 'firefox120', 'safari17.5'],
    plugins: COVERAGE_PLUGINS,
  });
  return outputFiles[0].text;
}

export async function compilePage() {
  const page = {
    script: await minified('query/report/page/main.ts'),
    style: await minified('query/report/page/page.css'),
    body: fs.readFileSync('query/report/page/body.html', 'utf8'),
  };
  const lines = Object.entries(page).map(
    ([name, text]) => `exports.${name} = ${JSON.stringify(text)};\n`,
  );
  fs.writeFileSync('query/report/page.generated.js', lines.join(''));
}
