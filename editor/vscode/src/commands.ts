import {
  commands,
  EventEmitter,
  type ExtensionContext,
  type OutputChannel,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import { run } from './bbgen';
import { chooseDirectory } from './directories';

const DIFF = Uri.parse('bbgen:effective.diff');

export function registerCommands(
  launcher: () => string,
  output: OutputChannel,
): ExtensionContext['subscriptions'] {
  let diff = '';
  const diffChanged = new EventEmitter<Uri>();

  /** Gives what the command printed. If it fails, the user is shown why, and there is nothing. */
  async function runOnSources(command: string): Promise<string | undefined> {
    const dir = await chooseDirectory();
    if (dir === undefined || !(await saveSources())) return undefined;
    const { succeeded, stdout, stderr } = await run(launcher(), [command], dir);
    if (succeeded) return stdout;
    output.append(stdout + stderr);
    output.show(true);
    void window.showErrorMessage(`bbgen ${command} failed. The output says why.`);
    return undefined;
  }

  return [
    diffChanged,
    workspace.registerTextDocumentContentProvider(DIFF.scheme, {
      onDidChange: diffChanged.event,
      provideTextDocumentContent: () => diff,
    }),
    commands.registerCommand('bbgen.generate', async () => {
      const printed = await runOnSources('generate');
      if (printed === undefined) return;
      output.append(printed);
      window.setStatusBarMessage('bbgen: the JSON files are up to date', 10_000);
    }),
    commands.registerCommand('bbgen.diff', async () => {
      const printed = await runOnSources('diff');
      if (printed === undefined) return;
      diff = printed;
      diffChanged.fire(DIFF);
      await window.showTextDocument(DIFF, { viewColumn: ViewColumn.Beside, preserveFocus: true });
    }),
  ];
}

/** The commands read the disk. A source may stand anywhere, so all of its formats are saved. */
async function saveSources(): Promise<boolean> {
  const unsaved = workspace.textDocuments.filter(
    ({ isDirty, fileName }) =>
      isDirty && /\.(pyl|ya?ml)$|autoshard_exceptions\.json$/.test(fileName),
  );
  return (await Promise.all(unsaved.map((document) => document.save()))).every(Boolean);
}
