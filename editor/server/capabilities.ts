// What an editor says that it can do, and what the server offers it in return.

import { pathToFileURL } from 'node:url';
import {
  type InitializeParams,
  MarkupKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { ACTION_KINDS, APPLY_EDIT } from './requests/code-actions';

export interface Client {
  readonly folderUris: readonly string[];
  readonly prefersMarkdown: boolean;
  readonly nestsSymbols: boolean;
  readonly takesActionLiterals: boolean;
  readonly appliesEdits: boolean;
  readonly preparesRenames: boolean;
  readonly refreshesLenses: boolean;
  readonly registersFormatting: boolean;
}

export function clientOf(params: InitializeParams): Client {
  const { textDocument: text, workspace } = params.capabilities;
  return {
    folderUris: folderUris(params),
    prefersMarkdown: text?.hover?.contentFormat?.[0] === MarkupKind.Markdown,
    nestsSymbols: !!text?.documentSymbol?.hierarchicalDocumentSymbolSupport,
    takesActionLiterals: !!text?.codeAction?.codeActionLiteralSupport,
    appliesEdits: !!workspace?.applyEdit,
    preparesRenames: !!text?.rename?.prepareSupport,
    refreshesLenses: !!workspace?.codeLens?.refreshSupport,
    registersFormatting: !!text?.formatting?.dynamicRegistration,
  };
}

// eslint-disable-next-line @typescript-eslint/no-deprecated -- many editors send nothing newer
function folderUris({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [pathToFileURL(rootPath).href] : [];
}

export function capabilitiesFor(client: Client): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    ...(client.takesActionLiterals
      ? { codeActionProvider: { codeActionKinds: ACTION_KINDS } }
      : {
          codeActionProvider: client.appliesEdits,
          executeCommandProvider: { commands: [APPLY_EDIT] },
        }),
    codeLensProvider: { resolveProvider: false },
    completionProvider: { triggerCharacters: ["'", '"'] },
    definitionProvider: true,
    documentFormattingProvider: !client.registersFormatting,
    documentSymbolProvider: true,
    hoverProvider: true,
    referencesProvider: true,
    renameProvider: client.preparesRenames ? { prepareProvider: true } : true,
    workspaceSymbolProvider: true,
  };
}
