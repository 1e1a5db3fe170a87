import { type ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient, type NodeModule, TransportKind } from 'vscode-languageclient/node';
import { findLauncher } from './bbgen';
import { registerCommands } from './commands';

/** The server tells its sources from the other files that match these. */
const FILES = [
  '**/*.{pyl,yaml,yml}',
  '**/{autoshard_exceptions,trybot_analyze_config}.json',
  '**/filters/**/*.filter',
];

/** Finding a directory may ask git, which must not run a program that the workspace has set. */
const NO_GIT_MONITOR = {
  GIT_CONFIG_COUNT: '1',
  GIT_CONFIG_KEY_0: 'core.fsmonitor',
  GIT_CONFIG_VALUE_0: 'false',
};

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const outputChannel = window.createOutputChannel('bbgen', { log: true });
  let launcher = await findLauncher(context);

  async function startServer(): Promise<void> {
    outputChannel.info(`Using ${launcher}`);
    const server: NodeModule = {
      module: launcher,
      args: ['lsp'],
      transport: TransportKind.stdio,
      options: { env: workspace.isTrusted ? {} : NO_GIT_MONITOR },
    };
    const documentSelector = FILES.map((pattern) => ({ scheme: 'file', pattern }));
    client = new LanguageClient('bbgen', server, { documentSelector, outputChannel });
    await client.start();
  }

  context.subscriptions.push(
    outputChannel,
    ...registerCommands(() => launcher, outputChannel),
    workspace.onDidGrantWorkspaceTrust(async () => {
      launcher = await findLauncher(context);
      await deactivate();
      await startServer();
    }),
  );
  await startServer();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
}
