import { createHash } from 'node:crypto';

/** The recipe's lottery, which gives a build the same answer each time. */
export function isPicked(percentage: number, bot: string, build: number, test: string): boolean {
  const draw = createHash('sha1').update(`${bot}${build}${test}`).digest().readUInt16LE(0);
  return Math.max(percentage, 0) * 0xffff >= draw * 100;
}
