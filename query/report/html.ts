import { createHash } from 'node:crypto';
import type { ReportData } from './data';
import { body, script, style } from './page.generated';

/** Makes one self-contained page. Users' text is in it only as JSON, and is shown as text nodes. */
export function reportHtml(data: ReportData): string {
  const json = JSON.stringify(data).replaceAll('<', '\\u003c');
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-${hash}'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>bbgen report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
${body}
<script type="application/json" id="data">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}
