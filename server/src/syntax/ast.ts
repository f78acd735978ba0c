// The tree that the later layers see. A node holds indexes into its view's tokens and no offsets, so a tree
// stays valid when its code moves, and serves every configuration that gives the same tokens.

/** The tokens `first..last`, both included. */
export interface TokenRange {
  readonly first: number;
  readonly last: number;
}

export interface Name extends TokenRange {
  readonly text: string;
}

/** `__attribute__((…))`, or an SDK macro such as `API_AVAILABLE(…)`. The range covers its arguments. */
export interface Attribute extends TokenRange {
  readonly name: string;
}

export type Derivation =
  /** `at` is the index of the `*` or `^`. */
  | { readonly kind: 'pointer' | 'block' | 'reference'; readonly at: number; readonly qualifiers: readonly string[] }
  | { readonly kind: 'array'; readonly size: TokenRange | undefined }
  | { readonly kind: 'function'; readonly parameters: readonly Variable[]; readonly variadic: boolean };

/** A type as it is written. The range is that of its specifiers. */
export interface TypeName extends TokenRange {
  /** `unsigned long`, `NSString`, `id`, `struct Point`, `enum` (unnamed), `typeof`; empty when it could not be read. */
  readonly base: string;
  /** `static`, `typedef`, `const`, `__block`, `__weak`, `nullable`, `extern "C"`, and names of unknown macros. */
  readonly qualifiers: readonly string[];
  /** The names between angle brackets: protocols or type arguments. */
  readonly angled: readonly Name[];
  /** The operand of `typeof`. */
  readonly operand: TokenRange | undefined;
  /** The body, where a structure, union or enumeration is defined. */
  readonly fields: readonly Variable[] | undefined;
  readonly enumerators: readonly Enumerator[] | undefined;
  /** From the name outwards: `int *a[3]` has an array, then a pointer. */
  readonly derived: readonly Derivation[];
}

interface Base<Kind extends string> extends TokenRange {
  readonly kind: Kind;
  /** Absent at the top. */
  parent?: Node;
}

/** One declarator: a variable, parameter, field, instance variable, typedef name or function. */
export interface Variable extends Base<'variable'> {
  readonly name: Name | undefined;
  readonly type: TypeName;
  readonly initializer: Expression | undefined;
}

export interface Enumerator extends TokenRange {
  readonly name: Name;
  readonly value: TokenRange | undefined;
}

// Expressions

export interface Identifier extends Base<'identifier'> {
  /** `nil`, `Nil`, `NULL`, `YES`, `NO`, `TRUE`, `FALSE`, `true` and `false` are never expanded, so they arrive here. */
  readonly name: string;
}
export interface Literal extends Base<'literal'> {
  readonly form: 'number' | 'character' | 'string' | 'objc-string';
  /** Adjacent strings, and any unknown macros between them, make one literal of several tokens. */
  readonly parts: readonly string[];
}
interface Parenthesized extends Base<'parenthesized'> {
  readonly inner: Expression;
}
/** `@` boxes its operand. */
export interface Unary extends Base<'unary'> {
  readonly operator: '+' | '-' | '!' | '~' | '*' | '&' | '@';
  readonly operand: Expression;
}
export interface Step extends Base<'step'> {
  readonly operator: '++' | '--';
  readonly prefix: boolean;
  readonly operand: Expression;
}
/** `binary` includes `&&`, `||` and the comma. The operator is the token after `left`. */
export interface Binary extends Base<'binary'> {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}
export interface Assignment extends Base<'assignment'> {
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}
interface Conditional extends Base<'conditional'> {
  readonly condition: Expression;
  /** Absent in `a ?: b`. */
  readonly consequent: Expression | undefined;
  readonly alternative: Expression;
}
/** Also the use of a function-like macro that was not expanded. */
export interface Call extends Base<'call'> {
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}
export interface Message extends Base<'message'> {
  readonly receiver: Expression;
  /** Such as `initWithName:age:`. */
  readonly selector: string;
  /** One for each keyword, or the only word. */
  readonly parts: readonly Name[];
  readonly arguments: readonly Expression[];
}
export interface Member extends Base<'member'> {
  readonly object: Expression;
  readonly arrow: boolean;
  readonly name: Name;
}
export interface Subscript extends Base<'subscript'> {
  readonly object: Expression;
  readonly index: Expression;
}
/** A compound literal is a cast of a list. */
interface Cast extends Base<'cast'> {
  readonly type: TypeName;
  readonly operand: Expression;
}
/** Designators are left out. A dictionary alternates keys and values. */
interface List extends Base<'list'> {
  readonly form: 'initializer' | 'array' | 'dictionary';
  readonly items: readonly Expression[];
}
export interface Block extends Base<'block'> {
  readonly parameters: readonly Variable[];
  readonly body: Compound;
}
export interface StatementExpression extends Base<'statement-expression'> {
  readonly body: Compound;
}
/** `_Generic`: the control is not evaluated, and one of the choices is. */
interface Generic extends Base<'generic'> {
  readonly choices: readonly Expression[];
}
/** Reads and writes nothing: `sizeof`, `@selector`, `@available`, a type given to a macro, a table of constants. */
export interface Unevaluated extends Base<'unevaluated'> {
  /** `sizeof`, `@selector`, `@protocol`, `@available`, `offsetof`; otherwise the first token. */
  readonly keyword: string;
}

export type Expression =
  | Identifier
  | Literal
  | Parenthesized
  | Unary
  | Step
  | Binary
  | Assignment
  | Conditional
  | Call
  | Message
  | Member
  | Subscript
  | Cast
  | List
  | Block
  | StatementExpression
  | Generic
  | Unevaluated;

// Statements. A statement's range includes its semicolon.

export interface Compound extends Base<'compound'> {
  readonly statements: readonly Statement[];
}
interface ExpressionStatement extends Base<'expression'> {
  /** Absent in a lone `;`. */
  readonly expression: Expression | undefined;
}
/** In a body or at the top of a file. */
export interface Declaration extends Base<'declaration'> {
  /** What its variables share. It has no `derived`. */
  readonly type: TypeName;
  readonly variables: readonly Variable[];
  readonly attributes: readonly Attribute[];
}
/** A condition is the expression inside the statement's own parentheses. */
export interface If extends Base<'if'> {
  readonly condition: Expression;
  readonly consequent: Statement;
  readonly alternative: Statement | undefined;
}
export interface While extends Base<'while' | 'do'> {
  readonly condition: Expression;
  readonly body: Statement;
}
export interface For extends Base<'for'> {
  readonly initializer: Declaration | Expression | undefined;
  readonly condition: Expression | undefined;
  readonly update: Expression | undefined;
  readonly body: Statement;
}
interface ForIn extends Base<'for-in'> {
  readonly element: Variable | Expression;
  readonly collection: Expression;
  readonly body: Statement;
}
export interface Switch extends Base<'switch'> {
  readonly condition: Expression;
  readonly body: Statement;
}
/** A label is a statement of its own, and what it labels is the next one. `value` is absent for `default`. */
interface Case extends Base<'case'> {
  readonly value: Expression | undefined;
}
export interface Label extends Base<'label' | 'goto'> {
  readonly name: Name;
}
type Jump = Base<'break' | 'continue'>;
export interface Return extends Base<'return' | 'throw'> {
  readonly value: Expression | undefined;
}
export interface Try extends Base<'try'> {
  readonly body: Compound;
  readonly handlers: readonly Handler[];
  readonly finalizer: Compound | undefined;
}
export interface Handler extends Base<'catch'> {
  readonly parameter: Variable | undefined;
  readonly body: Compound;
}
/** `@synchronized (lock)`, or `@autoreleasepool`, which has none. */
interface Guarded extends Base<'guarded'> {
  readonly lock: Expression | undefined;
  readonly body: Compound;
}
/**
 * Code that could do anything. `blocks` are the braces inside it, or the one statement that follows an unknown macro
 * with no semicolon. When and how often they run is unknown.
 */
export interface Unparsed extends Base<'unparsed'> {
  readonly blocks: readonly Statement[];
}

export type Statement =
  | Compound
  | ExpressionStatement
  | Declaration
  | If
  | While
  | For
  | ForIn
  | Switch
  | Case
  | Label
  | Jump
  | Return
  | Try
  | Guarded
  | Unparsed;

// The top of a file

/** The `@interface`, `@implementation` or `@protocol` around a declaration. */
export interface Container {
  readonly kind: 'interface' | 'implementation' | 'protocol';
  readonly name: string;
  /** Empty for a class extension. */
  readonly category: string | undefined;
}

/** What holds between two declarations. */
export interface Context {
  readonly container: Container | undefined;
  /** Inside `NS_ASSUME_NONNULL_BEGIN`. */
  readonly nonnull: boolean;
  /** The open `extern "C" {`, `extern "C++" {` and `namespace {`, outermost first. */
  readonly scopes: readonly ('C' | 'C++' | 'namespace')[];
}

interface Callable<Kind extends string> extends Base<Kind> {
  readonly parameters: readonly Variable[];
  readonly variadic: boolean;
  readonly attributes: readonly Attribute[];
  /** The braces. Unlike `body`, looking at this parses nothing. */
  readonly braces: TokenRange | undefined;
  /** Parsed at first use. */
  readonly body: Compound | undefined;
}
/** A definition; a prototype is a `Declaration`. Both `name` and `type` are absent when the head could not be read. */
export interface FunctionDefinition extends Callable<'function'> {
  readonly name: Name | undefined;
  /** Of the function, so its first derivation is `function`. */
  readonly type: TypeName | undefined;
}
/** A declaration or a definition. */
export interface Method extends Callable<'method'> {
  readonly instance: boolean;
  readonly selector: string;
  readonly parts: readonly Name[];
  readonly returns: TypeName;
}
export interface Property extends Base<'property'> {
  /** `nonatomic`, `strong`, `getter=isOn`. */
  readonly modifiers: readonly Name[];
  readonly variables: readonly Variable[];
  readonly attributes: readonly Attribute[];
}
/** From the keyword to the instance variables. The members are the declarations that follow. */
export interface ContainerHead extends Base<'container'> {
  readonly container: Container;
  readonly name: Name;
  readonly superclass: Name | undefined;
  readonly protocols: readonly Name[];
  readonly typeParameters: readonly Name[];
  readonly instanceVariables: readonly Variable[];
  readonly attributes: readonly Attribute[];
}
/** `@class`, `@protocol P;` and `@compatibility_alias`. */
interface Forward extends Base<'forward'> {
  readonly of: 'class' | 'protocol';
  readonly names: readonly Name[];
}
interface Synthesize extends Base<'synthesize'> {
  readonly dynamic: boolean;
  readonly bindings: readonly { readonly property: Name; readonly variable: Name }[];
}
/** `@end`, or the opening or the closing brace of a linkage block or a namespace. */
type Boundary = Base<'end' | 'open-scope' | 'close-scope'>;

export type TopLevel =
  Declaration | FunctionDefinition | Method | Property | ContainerHead | Forward | Synthesize | Boundary | Unparsed;

export type Node = Expression | Statement | TopLevel | Variable | Handler;

export type NodeOf<Kind extends Node['kind'], N extends Node = Node> = N extends unknown
  ? Kind extends N['kind']
    ? N
    : never
  : never;
