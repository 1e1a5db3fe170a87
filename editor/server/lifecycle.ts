// The protocol's library passes on every message, whenever it comes. The protocol allows most of
// them only between `initialize` and `shutdown`.

import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  type ResponseMessage,
} from 'vscode-languageserver';

export class Lifecycle implements MessageStrategy {
  stage: 'new' | 'serving' | 'shut down' = 'new';

  constructor(private readonly writer: MessageWriter) {}

  handleMessage: MessageStrategy['handleMessage'] = (message, next) => {
    if (Message.isNotification(message) && message.method !== 'exit' && this.stage !== 'serving')
      return;
    if (!Message.isRequest(message)) return next(message);
    const error = this.objectionTo(message.method);
    if (error) {
      const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error };
      return this.writer.write(response);
    }
    this.stage = message.method === 'shutdown' ? 'shut down' : 'serving';
    return next(message);
  };

  private objectionTo(method: string): ResponseMessage['error'] {
    const { stage } = this;
    if (stage === 'shut down')
      return { code: ErrorCodes.InvalidRequest, message: 'the server has been shut down' };
    if (stage === 'new' && method !== 'initialize')
      return { code: ErrorCodes.ServerNotInitialized, message: 'send "initialize" first' };
    if (stage === 'serving' && method === 'initialize')
      return { code: ErrorCodes.InvalidRequest, message: '"initialize" may be sent only once' };
    return undefined;
  }
}
