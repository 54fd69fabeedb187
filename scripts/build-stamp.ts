// Lets each command that needs `dist` ask for a build, and have it done only if the source has changed.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.validated-form-kit-build';
const INPUTS = ['src', 'scripts', 'vite.config.ts', 'tsconfig.json', 'package.json', 'package-lock.json'];

const filesIn = (path: string): string[] =>
  statSync(path).isDirectory() ? readdirSync(path).flatMap((name) => filesIn(`${path}/${name}`)) : [path];

/** Of what a build reads and of what it has written. */
function digest(): string {
  const hash = createHash('sha256');
  for (const file of [...INPUTS, 'dist'].filter(existsSync).flatMap(filesIn))
    hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

export const isBuilt = (): boolean => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest();

export const noteBuilt = (): void => writeFileSync(STAMP, digest());
