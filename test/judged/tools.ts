// Runs the compilers that judge our answers.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Outcome {
  /** `null` when a signal ended the tool. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Throws when the tool is missing, so that a judged test fails rather than passing unjudged. */
export function run(tool: string, args: readonly string[], options: { input?: string; cwd?: string } = {}): Outcome {
  const { error, status, stdout, stderr } = spawnSync(tool, args, {
    ...options,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: { ...process.env, LC_ALL: 'C' },
  });
  // A tool that exits before it has read its input has still run.
  if (error && (error as NodeJS.ErrnoException).code !== 'EPIPE') {
    throw new Error(`Could not run ${tool}, which the judged tests need: ${error.message}`);
  }
  return { status, stdout, stderr };
}

/** `input` is the standard input: name it with `-x LANGUAGE -` in `args`. */
export const clang = (args: readonly string[], input?: string): Outcome => run('clang-19', args, { input });
export const gcc = (args: readonly string[], input?: string): Outcome => run('gcc', args, { input });

/** `files` maps relative paths to contents. The folder lasts until `action`, or the promise it returns, ends. */
export function inTemporaryFolder<T>(
  files: Readonly<Record<string, string | Uint8Array>>,
  action: (folder: string) => T,
): T {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'objc-lens-')));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  let result: T | undefined;
  try {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    result = action(folder);
    return result instanceof Promise ? (result.finally(remove) as T) : result;
  } finally {
    if (!(result instanceof Promise)) remove();
  }
}

let gnustep: readonly string[] | undefined;

/** With these, `clang -fsyntax-only` compiles Objective-C against GNUstep's Foundation, blocks included. */
export function gnustepFlags(): string[] {
  gnustep ??= [
    ...['-fobjc-runtime=gnustep-1.9', '-fblocks', '-fobjc-exceptions', '-fconstant-string-class=NSConstantString'],
    ...['-DGNUSTEP', '-DGNUSTEP_BASE_LIBRARY=1', '-DGNU_RUNTIME=1'],
    ...['-isystem', run('gnustep-config', ['--variable=GNUSTEP_SYSTEM_HEADERS']).stdout.trim()],
    // The runtime's headers come with gcc, whose other headers must not hide clang's.
    ...['-idirafter', gcc(['-print-file-name=include']).stdout.trim()],
    ...['-idirafter', fileURLToPath(new URL('../sdk/include', import.meta.url))],
  ];
  return [...gnustep];
}
