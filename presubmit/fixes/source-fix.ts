import type { Edit } from '../../generator/source/edit/edits';
import type { Layout } from '../../generator/source/edit/layout';
import type { Document } from '../../generator/source/document';
import type { Survey } from '../survey';

/** Things to mend in one source, of which any part can be tried alone. */
export interface SourceFix<T> {
  readonly document: Document;
  readonly items: readonly T[];
  /** Why more was found than `items` has. */
  readonly heldBack?: string;
  readonly edits: (layout: Layout, items: readonly T[]) => Edit[];
}

export type FindFixes<T> = (survey: Survey) => SourceFix<T>[];
