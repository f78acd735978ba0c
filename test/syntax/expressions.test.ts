import { describe, expect, it } from 'vitest';
import { seeded, type Random } from '../preprocessor/random';
import { body } from './trees';

function reads(title: string, cases: Record<string, string>): void {
  describe(title, () => {
    it.each(Object.entries(cases))('%s', (source, tree) => expect(body(`${source};`)).toBe(tree));
  });
}

reads('each kind of expression', {
  'a = b += 1.5e3': '(= a (+= b 1.5e3))',
  "a = 'c', L'c'": "(, (= a 'c') L'c')",
  'a ? b : c ?: d': '(conditional a b (conditional c d))',
  'a[b, c, d]': '(subscript a (, (, b c) d))',
  '(a)': '(parenthesized a)',
  'run(a, b)(c)': '(call (call run a b) c)',
  'a.b->c[0]': '(subscript (->c (.b a)) 0)',
  '[[A new] add:b to:c, d]': '(message add:to: (message new A) b c d)',
  '[a at:b :c]': '(message at:: a b c)',
  'a = @[b, @1, @(c), @YES,]': '(= a (array b (@ 1) (@ (parenthesized c)) (@ YES)))',
  'a = @{b: c, @"d": e}': '(= a (dictionary b c @"d" e))',
  'a = (Point){.x = 1, [2] = b, {c}}': '(= a (cast Point (initializer 1 b (initializer c))))',
  'a = ^BOOL(id b, int *c) { return b; }': '(= a (block b:id c:*int {(return b)}))',
  '^{ a(); }()': '(call (block {(call a)}))',
  'a = ({ b; })': '(= a (statement-expression {b}))',
  'a = _Generic(b, char *: c, default: d)(e)': '(= a (call (generic c d) e))',
  'a = sizeof b++ + sizeof(int)': '(= a (+ (unevaluated sizeof) (unevaluated sizeof)))',
  'run(@selector(a:b:), @protocol(P))': '(call run (unevaluated @selector) (unevaluated @protocol))',
  'a = va_arg(b, char *)': '(= a (call va_arg b (unevaluated char)))',
  'a = va_arg(b, id<P>)': '(= a (call va_arg b id))',
  'a = &&done': '(= a (unevaluated &&))',
  'a<:0:> = b ^ c': '(= (subscript a 0) (^ b c))',
});

reads('casts', {
  '[a b:(__bridge id)k forKey:(id)j]': '(message b:forKey: a (cast __bridge id k) (cast id j))',
  '[a b:(count_type)k]': '(message b: a (cast count_type k))',
  '[a b:c ? (id)d : e]': '(message b: a (conditional c (cast id d) e))',
  '[(id<P>)a b]': '(message b (cast id<P> a))',
  'p[(id)k]': '(subscript p (cast id k))',
  'a = @{(id)k: b}': '(= a (dictionary (cast id k) b))',
  'a = (word)[b c]': '(= a (cast word (message c b)))',
  'a = (NSInteger)-b': '(= a (cast NSInteger (- b)))',
  'a = (word)(size_t)b': '(= a (cast word (cast size_t b)))',
  'a = (size_t)(b)': '(= a (cast size_t (parenthesized b)))',
  '*(int *)p = 0': '(= (* (cast *int p)) 0)',
  '((void (*)(id))f)(a)': '(call (parenthesized (cast *(id)void f)) a)',
  'a = (Item (^)(id))b': '(= a (cast ^(id)Item b))',
  'a = (int[]){1}': '(= a (cast []int (initializer 1)))',
  'a = (struct S *)p++->next': '(= a (cast *struct S (->next (_++ p))))',
});

reads('parentheses that are no cast', {
  '[(a) b]': '(message b (parenthesized a))',
  '[(Item) b:(c) d:(e)]': '(message b:d: (parenthesized Item) (parenthesized c) (parenthesized e))',
  'a = (b) - c': '(= a (- (parenthesized b) c))',
  'a = (b * c) & d': '(= a (& (parenthesized (* b c)) d))',
  'a = (Table)[i + j]': '(= a (subscript (parenthesized Table) (+ i j)))',
  '(a)++': '(_++ (parenthesized a))',
  '(a) = (b)(c)': '(= (parenthesized a) (call (parenthesized b) c))',
});

reads('strings with unknown macros', {
  'a = @"%" PRIuPTR': '(= a @"%"PRIuPTR)',
  '[a log:@"%" PRIuPTR]': '(message log: a @"%"PRIuPTR)',
  '[a log:@"%" PRIu64 @"." URL:b]': '(message log:URL: a @"%"PRIu64@"." b)',
  'a = b ? "%" PRIx8 : PREFIX "c"': '(= a (conditional b "%"PRIx8 PREFIX"c"))',
  '[@"a" MD5]': '(message MD5 @"a")',
});

reads('names that look special', {
  '[a default:b in:c for:d]': '(message default:in:for: a b c d)',
  '[[NSArray<NSString *> alloc] init]': '(message init (message alloc NSArray))',
  'a = b < c, d > e': '(, (= a (< b c)) (> d e))',
  'in = out.const': '(= in (.const out))',
  'a = AL_AVAILABLE | run(SK_DEPRECATED)': '(= a (| AL_AVAILABLE (call run SK_DEPRECATED)))',
  '[a b:AV_UNAVAILABLE]': '(message b: a AV_UNAVAILABLE)',
});

const ranks = [',', '= += <<=', '?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const [prefixRank, postfixRank] = [ranks.length, ranks.length + 1];

/** An expression of at least this rank with no more parentheses than it needs, and its tree. */
function expression(random: Random, least: number, depth: number): [source: string, tree: string] {
  const leaf = random.pick(['a', 'b', 'c']);
  if (depth === 0) return [leaf, leaf];
  const rank = random.oneIn(2) ? random.below(ranks.length) : random.pick([prefixRank, postfixRank]);
  const part = (of: number) => expression(random, of, depth - 1);
  let made: [string, string];
  if (rank === postfixRank) {
    const [[a, left], [b, right]] = [part(postfixRank), part(1)];
    made = random.pick<[string, string]>([
      [`${a} --`, `(_-- ${left})`],
      [`${a} -> m`, `(->m ${left})`],
      [`${a} [ ${b} ]`, `(subscript ${left} ${right})`],
      [`${a} ( ${b} )`, `(call ${left} ${right})`],
      [`[ ${a} m : ${b} ]`, `(message m: ${left} ${right})`],
    ]);
  } else if (rank === prefixRank) {
    const [a, operand] = part(prefixRank);
    const [operator, head] = random.pick([
      ...[...'-!~*&'].map((each) => [each, each]),
      ['++', '++_'],
      ['(int)', 'cast int'],
    ]);
    made = [`${operator} ${a}`, `(${head} ${operand})`];
  } else if (ranks[rank] === '?') {
    const [[a, first], [b, second], [c, third]] = [part(rank + 1), part(0), part(rank)];
    made = [`${a} ? ${b} : ${c}`, `(conditional ${first} ${second} ${third})`];
  } else {
    const operator = random.pick(ranks[rank]!.split(' '));
    const target = part(prefixRank);
    const [a, left] = rank === 1 ? [`* ${target[0]}`, `(* ${target[1]})`] : part(rank);
    const [b, right] = part(rank === 1 ? rank : rank + 1);
    made = [`${a} ${operator} ${b}`, `(${operator} ${left} ${right})`];
  }
  return rank < least ? [`( ${made[0]} )`, `(parenthesized ${made[1]})`] : made;
}

it('groups random expressions as C does', () => {
  const random = seeded(1);
  for (let i = 0; i < 60; i++) {
    const cases = Array.from({ length: 20 }, () => expression(random, 0, 1 + random.below(4)));
    const trees = body(cases.map(([source]) => `return ${source};`).join('\n')).split(/ (?=\(return |\(unparsed)/);
    cases.forEach(([source, tree], index) => expect(trees[index], source).toBe(`(return ${tree})`));
  }
});
