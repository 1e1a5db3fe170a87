export class PatternError extends Error {
  constructor(
    message: string,
    /** Python would compile the pattern, but JavaScript cannot be made to match as it does. */
    readonly isValidPython = false,
  ) {
    super(message);
  }
}
