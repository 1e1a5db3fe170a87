// The code of both executables. It starts the bundle that holds the commands.

import { type Program, start } from './main';

/** The build sets this to the executable's name. */
declare const PROGRAM: Program;

void start(PROGRAM);
