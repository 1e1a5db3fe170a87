/** A tool reads these comments, so they stay where they are and belong to no entry. */
const DIRECTIVE = /^\s*#(?:!|\s*(?:keep-sorted |yaml-language-server|LINT\.|vim:|-\*-))/;

/** The lines of an entry that someone has commented out. */
const COMMENTED_OUT = [
  // 'name': … or 'name',
  /^\s*#\s*(?:- )?(['"])(?:(?!\1).)*\1\s*(?::.*|,\s*(?:#.*)?)$/,
  // },
  /^\s*#\s*[\]}]+,?\s*$/,
  // name: {…}
  /^\s*#\s*[\w./ ()-]+:\s*(?:\{.*\}|\[.*\])\s*$/,
  // some_name:
  /^\s*# ?[a-z]\w*[_-][\w.-]*:\s*$/,
  // An indented field: value
  /^\s*# {3,}[a-z_]+:(?: \S+)?\s*$/,
  // - A Few Words
  /^\s*#\s*- \S+(?: \S+){0,4}(?<![.,;])$/,
];

/** Whether a comment line, with those above it, says nothing about the entry below. */
export function standsAlone(comment: string): boolean {
  return DIRECTIVE.test(comment) || COMMENTED_OUT.some((pattern) => pattern.test(comment));
}
