import {
  type CancellationToken,
  ErrorCodes,
  LSPErrorCodes,
  type RemoteConsole,
  ResponseError,
} from 'vscode-languageserver';
import { EditRefused } from '../../generator/edit/refusal';
import { InputError, reasonFor, UsageError } from '../../generator/findings/errors';

export function isRefusal(thrown: unknown): thrown is Error {
  return [UsageError, InputError, EditRefused].some((kind) => thrown instanceof kind);
}

/** Tells the user why a request is not carried out. It is no fault of the server's. */
export function refusal(reason: unknown): ResponseError {
  const hint = reason instanceof UsageError && reason.hint ? `. ${reason.hint}` : '';
  return new ResponseError(LSPErrorCodes.RequestFailed, reasonFor(reason) + hint);
}

/** Keeps whatever goes wrong in one message from ending the server. */
export class Faults {
  constructor(private readonly log: RemoteConsole) {}

  /** Logs what was thrown, and gives the error to answer with. */
  report(thrown: unknown): ResponseError {
    if (thrown instanceof ResponseError) return thrown as ResponseError;
    if (isRefusal(thrown)) {
      this.log.warn(thrown.message);
      return refusal(thrown);
    }
    this.log.error((thrown instanceof Error && thrown.stack) || reasonFor(thrown));
    return new ResponseError(ErrorCodes.InternalError, `a fault in bbgen: ${reasonFor(thrown)}`);
  }

  /** Wraps a request's handler. A request that was cancelled while it waited is not worked on. */
  answering<Params, Result>(
    handle: (params: Params) => Result,
  ): (params: Params, token: CancellationToken) => Result | ResponseError {
    return (params, token) => {
      if (token.isCancellationRequested)
        return new ResponseError(LSPErrorCodes.RequestCancelled, 'cancelled');
      try {
        return handle(params);
      } catch (thrown) {
        return this.report(thrown);
      }
    };
  }
}
