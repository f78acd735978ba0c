// Functions and methods. Bodies are parsed at first use, so a header or an indexed file costs only its heads.
import type { Attribute, Compound, FunctionDefinition, Method, Node, TokenRange, Variable } from './ast';
import { parseBody } from './body';
import type { Fragment } from './fragment';
import { adopt } from './traversal';

type Parameters = Pick<Method, 'parameters' | 'variadic'>;

abstract class Callable<Head> {
  readonly parent = undefined;
  readonly parameters: readonly Variable[];
  readonly variadic: boolean;
  private parsed: Compound | undefined = undefined;

  constructor(
    private readonly fragment: Fragment,
    readonly first: number,
    readonly last: number,
    readonly attributes: readonly Attribute[],
    readonly braces: TokenRange | undefined,
    protected readonly head: Head & Parameters,
  ) {
    this.parameters = head.parameters;
    this.variadic = head.variadic;
    for (const parameter of head.parameters) parameter.parent = this as unknown as Node;
  }

  get body(): Compound | undefined {
    const { fragment, braces } = this;
    if (this.parsed || !braces) return this.parsed;
    const { body, tooDeep } = parseBody(fragment.words, braces, new Set(fragment.breaks));
    fragment.tooDeep ||= tooDeep;
    return (this.parsed = adopt(body, this as unknown as Node));
  }
}

export class FunctionNode extends Callable<Pick<FunctionDefinition, 'name' | 'type'>> implements FunctionDefinition {
  readonly kind = 'function';
  readonly name = this.head.name;
  readonly type = this.head.type;
}

export class MethodNode
  extends Callable<Pick<Method, 'instance' | 'selector' | 'parts' | 'returns'>>
  implements Method
{
  readonly kind = 'method';
  readonly instance = this.head.instance;
  readonly selector = this.head.selector;
  readonly parts = this.head.parts;
  readonly returns = this.head.returns;
}
