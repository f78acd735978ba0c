import { replace } from '../../text/edit';
import { spanOf } from '../../text/span';
import type { Rule } from '../rule';

export const malformedDefineFlag: Rule = {
  id: 'malformed-define-flag',
  severity: 'warning',
  summary: 'A definition in the build settings has spaces around its `=`.',
  explanation:
    'Build settings are split at spaces, so the compiler gets the name, the `=` and the value as separate arguments. ' +
    '{name} is then defined as 1 or as nothing, whatever value was meant, and the rest is taken for other macros or ' +
    'for files.\n\nWrite it as one word: {mended}.',
  placeholders: { name: 'Port', mended: '-DPort=8080' },
  bad: { 'compile_flags.txt': '-DPort\n=\n8080\n', 'main.m': 'int port = Port;\n' },
  good: { 'compile_flags.txt': '-DPort=8080\n', 'main.m': 'int port = Port;\n' },

  checkBuild({ project, path, report }) {
    for (const { location, name, mended } of project.malformedDefines) {
      if (location.path !== path) continue;
      report(
        {
          span: spanOf(location),
          message: `The spaces around '=' keep '${name}' from getting its value.`,
          names: { name, mended },
        },
        [{ title: `Change to ${mended}`, edits: [replace(location, mended)], preferred: true }],
      );
    }
  },
};
