// build.mjs bundles page/ into the JavaScript beside this file.

export declare const script: string;
export declare const style: string;
/** This is the markup of the page's body. */
export declare const body: string;
