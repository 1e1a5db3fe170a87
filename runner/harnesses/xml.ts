/** Loads the library when it is first needed, since most runs read and write no XML. */
export function xmlLibrary(): typeof import('@xmldom/xmldom') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- An import would load it at once.
  return require('@xmldom/xmldom') as typeof import('@xmldom/xmldom');
}
