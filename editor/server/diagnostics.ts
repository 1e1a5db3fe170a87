import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import {
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver';
import { workingTree } from '../../generator/files/files';
import type { Finding } from '../../generator/findings/finding';
import { manualOf, type RuleId, type Severity } from '../../generator/findings/rule';
import { groupBy } from '../../generator/support/order';
import { ruleInfo } from '../../presubmit/rules';
import { type Buffers, pathOf } from './buffers';
import type { LiveProject } from './live-project';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

/** Keeps the editor's diagnostics in step with the findings of every directory. */
export class Diagnostics {
  /** Each directory's last diagnostics are kept by URI, since two may share a file. */
  private readonly latest = new Map<LiveProject, ReadonlyMap<string, readonly Diagnostic[]>>();
  private readonly links = new Map<RuleId, string>();

  constructor(
    private readonly buffers: Buffers,
    private readonly packageDir: string,
    private readonly send: (params: PublishDiagnosticsParams) => void,
  ) {}

  /** An open source always hears, even of nothing. Any other file hears only of a difference. */
  publish(live: LiveProject): void {
    const { buffers } = this;
    const before = this.latest.get(live);
    const now = new Map(
      [...groupBy(live.findings, ({ at }) => buffers.uri(at.path))].map(([uri, findings]) => [
        uri,
        findings.map((finding) => this.diagnostic(finding)),
      ]),
    );
    this.latest.set(live, now);

    const open = new Set(live.sources.flatMap((file) => buffers.get(file)?.uri ?? []));
    for (const uri of new Set([...(before?.keys() ?? []), ...open, ...now.keys()])) {
      if (!open.has(uri) && isDeepStrictEqual(before?.get(uri), now.get(uri))) continue;
      const version = buffers.get(pathOf(uri) ?? '')?.version;
      this.send({ uri, version, diagnostics: this.allIn(uri) });
    }
  }

  diagnostic({ rule, severity, message, at, related, hint, details = [] }: Finding): Diagnostic {
    return {
      range: this.buffers.range(at),
      severity: SEVERITIES[severity],
      source: 'bbgen',
      code: rule,
      codeDescription: { href: this.link(rule) },
      message: [message, ...details, ...(hint ? [hint] : [])].join('\n'),
      tags: ruleInfo(rule).findsUnused ? [DiagnosticTag.Unnecessary] : undefined,
      relatedInformation: related && [
        { location: this.buffers.location(related.at), message: related.message },
      ],
    };
  }

  /** Editors open the page as text, and there a fragment can name a line but not a heading. */
  private link(rule: RuleId): string {
    let link = this.links.get(rule);
    if (link === undefined) {
      const [page = '', heading] = manualOf(rule).split('#');
      const file = path.join(this.packageDir, 'docs', page);
      const lines = workingTree.read(file)?.toString().split(/\r?\n/) ?? [];
      const index = lines.findIndex((line) => /^#+ (.*)/.exec(line)?.[1] === heading);
      link = `${pathToFileURL(file).href}#L${Math.max(index, 0) + 1}`;
      this.links.set(rule, link);
    }
    return link;
  }

  private allIn(uri: string): Diagnostic[] {
    const all = [...this.latest.values()].flatMap((byUri) => byUri.get(uri) ?? []);
    return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  }
}
