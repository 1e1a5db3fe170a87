import type { Document } from './document';
import {
  error,
  type Finding,
  inFileOrder,
  type Place,
  type RelatedPlace,
  type RuleId,
} from '../findings/finding';
import { startOfFile } from '../files/text-file';
import type { Container, EntryRef } from './value';

/** A mistake whose places are refs. It costs nothing until `Sources` makes a finding of it. */
export interface Problem {
  readonly rule: RuleId;
  readonly ref: EntryRef;
  readonly message: string;
  readonly hint?: string;
  readonly related?: { readonly ref: EntryRef; readonly message: string };
  /** Its two places are equally to blame, so it stands at whichever is later in the file. */
  readonly isMutual?: boolean;
}

/** All the documents of a directory: finds the file and line of any value read from them. */
export class Sources {
  private readonly documents: Document[] = [];

  constructor(private readonly dir: string) {}

  add(document: Document): void {
    this.documents.push(document);
  }

  documentOf(container: Container): Document | undefined {
    return this.documents.find((document) => document.holds(container));
  }

  /** Nothing, for a value that no file holds. */
  find(ref: EntryRef | undefined): Place | undefined {
    return ref && this.documentOf(ref.container)?.place(ref);
  }

  place(ref: EntryRef): Place {
    return this.find(ref) ?? startOfFile(this.documents[0]?.file.path ?? this.dir);
  }

  related(ref: EntryRef, message: string): RelatedPlace {
    return { ...this.place(ref), message };
  }

  error({ rule, ref, message, hint, related, isMutual }: Problem): Finding {
    const own = this.place(ref);
    if (!related) return error(rule, own, message, { hint });
    const other = this.place(related.ref);
    const [there, here] = isMutual ? inFileOrder(other, own) : [other, own];
    return error(rule, here, message, { hint, related: { ...there, message: related.message } });
  }
}
