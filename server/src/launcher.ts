// The executable. It tunes the engine and runs the program, from the code that an earlier run has compiled.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedDataVersionTag } from 'node:v8';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';
import { replaceFlatMap, tuneForCommand, tuneForEditor } from './engine';
import type * as Program from './main';
import { attempt } from './text/attempt';

/** Set by the build. V8 itself checks only the length of the source. */
declare const programDigest: string;

const args = process.argv.slice(2);
if (isMainThread) (args.includes('--stdio') ? tuneForEditor : tuneForCommand)();
replaceFlatMap();

const filename = join(__dirname, 'program.js');
const cacheFolder = join(__dirname, 'compiled');
// The tag stands for V8's version, its flags and the processor.
const cachePath = join(cacheFolder, `${programDigest}-${cachedDataVersionTag()}`);

// The cache only saves time, so a folder that cannot be read or written is no fault.
const cachedData = attempt(() => readFileSync(cachePath));
// The build writes ASCII, which is quickest read as Latin-1.
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
let isKept = cachedData !== undefined && !script.cachedDataRejected;

function keepCompiledCode(): void {
  if (isKept) return;
  isKept = true;
  attempt(() => {
    const temporary = `${cachePath}.${process.pid}`;
    mkdirSync(cacheFolder, { recursive: true });
    writeFileSync(temporary, script.createCachedData(), { flush: true });
    renameSync(temporary, cachePath);
  });
}

type Load = (require: NodeJS.Require, filename: string, dirname: string) => typeof Program;
void (script.runInThisContext() as Load)(require, __filename, __dirname).main(args, keepCompiledCode);
