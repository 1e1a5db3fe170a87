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
import type { Container, Slot } from './value';

/** A mistake whose places are slots. It costs nothing until `Sources` makes a finding of it. */
export interface Problem {
  readonly rule: RuleId;
  readonly slot: Slot;
  readonly message: string;
  readonly hint?: string;
  readonly related?: { readonly slot: Slot; readonly message: string };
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
  find(slot: Slot | undefined): Place | undefined {
    return slot && this.documentOf(slot.container)?.place(slot);
  }

  place(slot: Slot): Place {
    return this.find(slot) ?? startOfFile(this.documents[0]?.file.path ?? this.dir);
  }

  related(slot: Slot, message: string): RelatedPlace {
    return { ...this.place(slot), message };
  }

  error({ rule, slot, message, hint, related, isMutual }: Problem): Finding {
    const own = this.place(slot);
    if (!related) return error(rule, own, message, { hint });
    const other = this.place(related.slot);
    const [there, here] = isMutual ? inFileOrder(other, own) : [other, own];
    return error(rule, here, message, { hint, related: { ...there, message: related.message } });
  }
}
