import { version } from '../analysis/version';
import { disk } from '../text/disk';
import { normalizePath } from '../text/paths';
import { oneOf, parseArguments, usage, UsageError } from './arguments';
import { check } from './check';
import { configs } from './configs';
import { explain } from './explain';
import { preprocess } from './preprocess';
import { note } from './terminal';

const commands = { check, preprocess, configs, explain };
const commandNames = Object.keys(commands) as (keyof typeof commands)[];

export async function run(argv: readonly string[]): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? process.exitCode : 2),
  );
  try {
    process.exitCode = await dispatch(argv);
  } catch (error) {
    note(error instanceof UsageError ? error.message : `internal error: ${(error as Error).stack}`);
    process.exitCode = 2;
  }
}

async function dispatch(argv: readonly string[]): Promise<number> {
  const root = disk.realPath(normalizePath(process.cwd()));
  const args = parseArguments(argv, root);
  if (args.help || args.version) {
    process.stdout.write(args.help ? usage : `objc-lens ${version}\n`);
    return 0;
  }
  if (args.command === undefined) throw new UsageError(`No command was given.\n\n${usage}`);
  return commands[oneOf('command', args.command, commandNames)](root, args);
}
