import { parseArgs } from 'node:util';
import { parseDefine } from '../project/flags';
import { platforms, type Define, type Overrides, type Selection } from '../project/model';
import { unknownName } from '../project/user-settings';
import { ruleNamed, rules } from '../rules/list';
import type { Rule } from '../rules/rule';
import { resolvePath } from '../text/paths';

/** The command cannot run. The message is for the user. */
export class UsageError extends Error {}

const formats = ['text', 'json', 'sarif'] as const;

export interface Arguments {
  /** As they were given, for another thread to parse. */
  readonly words: readonly string[];
  readonly command: string | undefined;
  readonly operands: readonly string[];
  readonly selection: Partial<Selection>;
  readonly overrides: Overrides;
  readonly format: (typeof formats)[number];
  readonly rules: readonly Rule[] | undefined;
  readonly fix: boolean;
  /** How many threads may check files. */
  readonly jobs: number | undefined;
  readonly help: boolean;
  readonly version: boolean;
}

export const usage = `Usage:
  objc-lens check [PATH…]     print errors and warnings, for every configuration
      --fix                   apply the preferred fixes
      --format FORMAT         text, json or sarif
      --jobs N                check with up to N threads
      --rule ID               run just this rule, whatever its severity; can be repeated
  objc-lens preprocess FILE   print the file's own code with its macros expanded
  objc-lens configs [FILE]    list targets, configurations and platforms; with a selection, its defines
  objc-lens explain [RULE]    explain a rule, or list them all
  objc-lens --stdio           run the language server

Selection:
  --config NAME  --target NAME  --platform NAME  -D NAME[=VALUE]  -U NAME  -I DIR

The workspace is the current folder. Exit status: 0 clean, 1 findings, 2 could not run.
`;

const options = {
  fix: { type: 'boolean' },
  format: { type: 'string' },
  jobs: { type: 'string' },
  rule: { type: 'string', multiple: true },
  config: { type: 'string' },
  target: { type: 'string' },
  platform: { type: 'string' },
  D: { type: 'string', short: 'D', multiple: true },
  U: { type: 'string', short: 'U', multiple: true },
  I: { type: 'string', short: 'I', multiple: true },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

export function parseArguments(args: readonly string[], root: string): Arguments {
  const { values, positionals, tokens } = parsed(args);
  const defines = tokens.flatMap((token) =>
    token.kind === 'option' && (token.name === 'D' || token.name === 'U')
      ? [defineOf(token.name, token.value ?? '')]
      : [],
  );
  const [command, ...operands] = positionals;
  const misplaced = (['fix', 'format', 'jobs', 'rule'] as const).find(
    (name) => command !== 'check' && values[name] !== undefined,
  );
  if (misplaced) throw new UsageError(`--${misplaced} goes only with "check".`);
  return {
    words: args,
    command,
    operands,
    selection: {
      configuration: values.config,
      target: values.target,
      platform: values.platform === undefined ? undefined : oneOf('platform', values.platform, platforms),
    },
    overrides: { defines, searchPaths: values.I?.map((folder) => resolvePath(root, folder)) ?? [] },
    format: oneOf('format', values.format ?? 'text', formats),
    rules: values.rule && [...new Set(values.rule)].map(ruleCalled),
    fix: values.fix ?? false,
    jobs: values.jobs === undefined ? undefined : jobCount(values.jobs),
    help: values.help ?? false,
    version: values.version ?? false,
  };
}

export function ruleCalled(id: string): Rule {
  return ruleNamed(
    oneOf(
      'rule',
      id,
      rules.map((rule) => rule.id),
    ),
  )!;
}

export function oneOf<Name extends string>(what: string, name: string, valid: readonly Name[]): Name {
  const found = valid.find((each) => each === name);
  if (found !== undefined) return found;
  throw new UsageError(valid.length > 0 ? unknownName(what, name, valid) : `This workspace has no ${what}s.`);
}

function parsed(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options, allowPositionals: true, tokens: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${cause}. Run "objc-lens --help" for the options.`);
  }
}

function jobCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new UsageError(`--jobs needs a whole number from 1, not ${JSON.stringify(text)}.`);
}

function defineOf(flag: 'D' | 'U', text: string): Define {
  const define = parseDefine(text, { label: `-${flag} on the command line` });
  if (!define) throw new UsageError(`-${flag} needs the name of a macro, not ${JSON.stringify(text)}.`);
  return flag === 'D' ? define : { name: define.name, origin: define.origin };
}
