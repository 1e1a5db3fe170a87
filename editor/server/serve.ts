// The language server. This file only connects the protocol to the files that answer it.

import path from 'node:path';
import {
  CodeActionKind,
  createConnection,
  DocumentFormattingRequest,
  type InitializeParams,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../package.json';
import { Buffers } from './buffers';
import { Diagnostics } from './diagnostics';
import { Faults } from './faults';
import { Schemas } from './fields';
import { codeActions } from './requests/code-actions';
import { codeLenses } from './requests/code-lens';
import { completion } from './requests/completion';
import { definition } from './requests/definition';
import { formatting, FormattingOffer } from './requests/formatting';
import { hover } from './requests/hover';
import { outline } from './requests/outline';
import { references } from './requests/references';
import { prepareRename, rename } from './requests/rename';
import { searchSymbols } from './requests/search-symbols';
import { type Source, Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  codeLensProvider: { resolveProvider: false },
  completionProvider: { triggerCharacters: ["'", '"'] },
  definitionProvider: true,
  documentSymbolProvider: true,
  hoverProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  workspaceSymbolProvider: true,
};

/** Serves one editor until it leaves. `packageDir` holds the installed docs/ and schemas/. */
export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  packageDir: string,
): void {
  const connection = createConnection(input, output);
  const faults = new Faults(connection.console);
  const report = (thrown: unknown): void => void faults.report(thrown);
  const buffers = new Buffers();
  const schemas = new Schemas(path.join(packageDir, 'schemas'));
  const diagnostics = new Diagnostics(buffers, packageDir, (params) => {
    connection.sendDiagnostics(params).catch(report);
  });
  const workspace = new Workspace(buffers, (live) => {
    live.check(() => diagnostics.publish(live)).catch(report);
  });
  let client: InitializeParams | undefined;
  let formattingOffer: FormattingOffer | undefined;

  connection.onInitialize((params) => {
    client = params;
    if (params.capabilities.textDocument?.formatting?.dynamicRegistration) {
      formattingOffer = new FormattingOffer((options) => {
        connection.client.register(DocumentFormattingRequest.type, options).catch(report);
      });
    }
    return {
      capabilities: { ...CAPABILITIES, documentFormattingProvider: !formattingOffer },
      serverInfo: { name: 'bbgen', version },
    };
  });

  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => workspace.update(document.uri, document));
  documents.onDidClose(({ document }) => workspace.update(document.uri));
  documents.onDidOpen(({ document }) => {
    try {
      workspace.update(document.uri, document);
      if (workspace.adopt(document.uri)) formattingOffer?.extendTo(document.uri);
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

  connection.onCodeAction(about((source, params) => codeActions(source, params, diagnostics)));
  connection.onCodeLens(about(codeLenses));
  connection.onCompletion(about((source, params) => completion(source, params, schemas)));
  connection.onDefinition(about(definition));
  connection.onDocumentFormatting(about(formatting));
  connection.onDocumentSymbol(about(outline));
  connection.onHover(about((source, params) => hover(source, params, schemas)));
  connection.onPrepareRename(about(prepareRename));
  connection.onReferences(about(references));
  connection.onRenameRequest(about(rename));
  connection.onWorkspaceSymbol(
    faults.answering(({ query }) => {
      if (!workspace.projects.length)
        client?.workspaceFolders?.forEach(({ uri }) => workspace.adoptFolder(uri));
      return searchSymbols(workspace, query);
    }),
  );
  connection.listen();
}
