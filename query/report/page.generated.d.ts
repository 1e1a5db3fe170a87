// build.mjs bundles page/ into the JavaScript beside this file.

export declare const script: string;
export declare const style: string;
export declare const body: string;
