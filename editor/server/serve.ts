// The language server. This file only connects the protocol to the files that answer it.

import path from 'node:path';
import {
  CodeLensRefreshRequest,
  type Connection,
  createConnection,
  DocumentFormattingRequest,
  MessageType,
  ShowMessageNotification,
  StreamMessageReader,
  StreamMessageWriter,
  type TextDocumentIdentifier,
  TextDocuments,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import { Buffers } from './buffers';
import { capabilitiesFor, type Client, clientOf } from './capabilities';
import { Diagnostics } from './diagnostics';
import { Faults } from './faults';
import { Schemas } from './fields';
import { Lifecycle } from './lifecycle';
import { asCommand, carryOut, codeActions } from './requests/code-actions';
import { codeLenses, LensWatch } from './requests/code-lens';
import { completion } from './requests/completion';
import { definition } from './requests/definition';
import { formatting, FormattingOffer } from './requests/formatting';
import { hover } from './requests/hover';
import { flatOutline, outline } from './requests/outline';
import { references } from './requests/references';
import { prepareRename, rename } from './requests/rename';
import { searchSymbols } from './requests/search-symbols';
import { type Source, Workspace } from './workspace';

/** Serves one editor until it leaves. `packageDir` holds the installed docs/ and schemas/. */
export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  packageDir: string,
): void {
  const writer = new StreamMessageWriter(output);
  const lifecycle = new Lifecycle(writer);
  const connection = createConnection(new StreamMessageReader(input), writer, {
    messageStrategy: lifecycle,
  });
  for (const event of ['end', 'close'])
    input.on(event, () => process.exit(lifecycle.stage === 'shut down' ? 0 : 1));
  connection.onInitialize((params) => {
    const client = clientOf(params);
    answer(connection, client, lifecycle, packageDir);
    return { capabilities: capabilitiesFor(client), serverInfo: { name: 'bbgen', version } };
  });
  connection.listen();
}

function answer(
  connection: Connection,
  client: Client,
  lifecycle: Lifecycle,
  packageDir: string,
): void {
  const faults = new Faults(connection.console);
  const report = (thrown: unknown): void => void faults.report(thrown);
  const buffers = new Buffers();
  const schemas = new Schemas(path.join(packageDir, 'schemas'));
  const diagnostics = new Diagnostics(buffers, packageDir, (params) => {
    connection.sendDiagnostics(params).catch(report);
  });
  const lenses = new LensWatch(() => {
    connection.sendRequest(CodeLensRefreshRequest.type).catch(report);
  });
  const formattingOffer = new FormattingOffer((options) => {
    connection.client.register(DocumentFormattingRequest.type, options).catch(report);
  });
  const workspace = new Workspace(buffers, (live) => {
    const announce = (): void => {
      if (lifecycle.stage !== 'serving') return;
      diagnostics.publish(live);
      if (client.refreshesLenses) lenses.look(live);
    };
    live.check(announce).catch(report);
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => workspace.update(document.uri, document));
  documents.onDidClose(({ document }) => workspace.update(document.uri));
  documents.onDidOpen(({ document }) => {
    try {
      workspace.update(document.uri, document);
      if (workspace.adopt(document.uri) && client.registersFormatting)
        formattingOffer.extendTo(document.uri);
    } catch (thrown) {
      report(thrown);
    }
  });
  documents.listen(connection);

  /** A request about a file that is no source is answered with null. */
  const about = <Params extends { textDocument: TextDocumentIdentifier }, Result>(
    handle: (source: Source, params: Params) => Result | undefined,
  ): ReturnType<typeof faults.answering<Params, Result | null>> =>
    faults.answering((params: Params) => {
      const source = workspace.source(params.textDocument.uri);
      return (source && handle(source, params)) ?? null;
    });

  connection.onCodeAction(
    about((source, params) => {
      const actions = codeActions(source, params, diagnostics);
      return client.takesActionLiterals ? actions : actions.map(asCommand);
    }),
  );
  connection.onCodeLens(about(codeLenses));
  connection.onCompletion(about((source, params) => completion(source, params, schemas)));
  connection.onDefinition(about(definition));
  connection.onDocumentFormatting(about(formatting));
  connection.onDocumentSymbol(
    about((source) => (client.nestsSymbols ? outline(source) : flatOutline(source))),
  );
  connection.onExecuteCommand((params) => carryOut(params, connection.workspace));
  connection.onHover(about((source, params) => hover(source, params, schemas, client)));
  connection.onPrepareRename(about(prepareRename));
  connection.onReferences(about(references));
  const say = (message: string): void => {
    connection
      .sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message })
      .catch(report);
  };
  connection.onRenameRequest(about((source, params) => rename(source, params, say)));
  const unvisited = [...client.folderUris];
  connection.onWorkspaceSymbol(
    faults.answering(({ query }) => {
      for (const uri of unvisited.splice(0)) workspace.adoptFolder(uri);
      return searchSymbols(workspace, query);
    }),
  );
}
