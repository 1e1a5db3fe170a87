import { startOfFile } from '../files/text-file';
import type { Address } from '../findings/edit';
import type { Finding } from '../findings/finding';
import { inFileOrder, type Place } from '../findings/place';
import type { Document } from './document';
import type { Container, EntryRef } from './value';

export type Where = Place | EntryRef;

/** Holds all the documents of a directory, and finds the file and line of any value in them. */
export class Sources {
  private readonly documents: Document[] = [];

  constructor(private readonly dir: string) {}

  /** A file is added again once validation has mended it. The later form is searched first. */
  add(document: Document): void {
    const { path } = document.file;
    const earlier = this.documents.findIndex((each) => each.file.path === path);
    if (earlier < 0) this.documents.push(document);
    else if (this.documents[earlier] !== document) this.documents.splice(earlier, 0, document);
  }

  documentOf(container: Container): Document | undefined {
    return this.documents.find((document) => document.holds(container));
  }

  documentAt(file: string): Document | undefined {
    return this.documents.find((document) => document.file.path === file);
  }

  /** Gives undefined for a value that no file holds. */
  find(ref: EntryRef | undefined): Place | undefined {
    return ref && this.documentOf(ref.container)?.place(ref);
  }

  place(where: Where): Place {
    if (!('container' in where)) return where;
    return this.find(where) ?? startOfFile(this.documents[0]?.file.path ?? this.dir);
  }

  /** Gives an entry's address for an edit. One that YAML aliases share is addressed at its anchor. */
  addressOf({ container, key }: EntryRef): Address | undefined {
    const document = this.documentOf(container);
    const path = document?.pathTo(container);
    return document && path && { file: document.file.path, path: [...path, key] };
  }

  locate({ related, ...finding }: Finding<Where>): Finding {
    const own = this.place(finding.at);
    if (!related) return { ...finding, at: own };
    const other = this.place(related.at);
    const [there, here] = related.sharesBlame ? inFileOrder(other, own) : [other, own];
    return { ...finding, at: here, related: { at: there, message: related.message } };
  }
}
