import { loadGrammar } from '../server/src/syntax/grammar';

await loadGrammar();
