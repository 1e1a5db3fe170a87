// Builds dist/, and the *.generated.js files that the sources import.
import { bundleProgram } from './scripts/bundle.mjs';
import { compilePage } from './scripts/page.mjs';
import { compileSchemas } from './scripts/schemas.mjs';

compileSchemas();
await compilePage();
await bundleProgram();
