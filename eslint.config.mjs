import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Top to bottom. A layer imports only from the rows above its own. */
const layers = [
  ['text'],
  ['project'],
  ['sdk'],
  ['preprocessor'],
  ['syntax'],
  ['semantics'],
  ['rules'],
  ['refactors'],
  ['analysis'],
  ['lsp', 'cli'],
];

/** Packages that one layer wraps, so that no other has to know them. */
const owners = {
  lsp: '^vscode-(languageserver|jsonrpc|uri)',
  text: '^(node:)?fs(/promises)?$',
  syntax: '^(web-)?tree-sitter',
};

const layerRules = layers.flatMap((row, depth) =>
  row.map((layer) => {
    const below = layers.slice(depth).flatMap((names) => names.filter((name) => name !== layer));
    const patterns = [
      { regex: `^(\\.\\./)+(${below.join('|')})(/|$)`, message: `${layer}/ imports only the layers above it.` },
      { regex: '^(node:)?(child_process|https?|net|dgram)$', message: 'The server runs nothing and uses no network.' },
      ...Object.entries(owners)
        .filter(([owner]) => owner !== layer)
        .map(([owner, regex]) => ({ regex, message: `Only ${owner}/ may import this.` })),
    ];
    return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default tseslint.config(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  layerRules,
);
