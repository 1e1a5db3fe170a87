import type { Edit } from '../../generator/edit/edits';
import type { Layout } from '../../generator/edit/layout';
import type { Document } from '../../generator/syntax/document';
import type { RuleContext } from '../context';

/** Things to mend in one source, of which any part can be tried alone. */
export interface SourceFix<T> {
  readonly document: Document;
  readonly items: readonly T[];
  /** Why more was found than `items` has. */
  readonly heldBack?: string;
  readonly edits: (layout: Layout, items: readonly T[]) => Edit[];
}

export type FindFixes<T> = (context: RuleContext) => SourceFix<T>[];
