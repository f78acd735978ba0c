import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate, { type IRawGrammar } from 'vscode-textmate';

export const readSyntax = (name: string) =>
  JSON.parse(readFileSync(new URL(`../../syntaxes/${name}`, import.meta.url), 'utf8'));

const onigLib = oniguruma
  .loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')))
  .then(() => oniguruma);

/** Gives the texts that have a scope, as VS Code's own engine reads them with `host` and the grammars injected into it. */
export async function tokenizer(host: IRawGrammar, ...injected: IRawGrammar[]) {
  const registry = new textmate.Registry({
    onigLib,
    loadGrammar: async (scope) => [host, ...injected].find(({ scopeName }) => scopeName === scope),
    getInjections: (scope) => (scope === host.scopeName ? injected.map(({ scopeName }) => scopeName) : []),
  });
  const grammar = (await registry.loadGrammar(host.scopeName))!;
  return (source: string, scope: string): string[] => {
    let state = textmate.INITIAL;
    return source.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens
        .filter(({ scopes }) => scopes.at(-1)!.startsWith(`${scope}.`))
        .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
    });
  };
}
