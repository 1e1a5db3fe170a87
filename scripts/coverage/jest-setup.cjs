// Each test file has globals of its own, so each saves its own counts.
const { save } = require('./counts.cjs');

globalThis.afterAll(() => save());
