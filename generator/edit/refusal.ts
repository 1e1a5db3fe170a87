import type { Place } from '../findings/place';

/** An edit cannot be made faithfully. The message gives the reason. */
export class EditRefused extends Error {
  override readonly name = 'EditRefused';

  constructor(
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}
