// Every hover but those of findings.
import type { FileModel } from '../../semantics/file-model';
import type { Program } from '../../semantics/workspace-index';
import { spanOf, touches, type Span } from '../../text/span';
import { cursorAt, isOnName, type Cursor } from '../cursor';
import { paragraphs } from '../markdown';
import { describeConditional } from './conditional';
import { describeInclude } from './include';
import { describeDefinition, describeName } from './macro-definition';
import { describeUse } from './macro-use';
import { lessonAt } from './teaching';

interface Hover {
  readonly span: Span;
  readonly markdown: string;
}

interface HoverOptions {
  /** Explain `nil`, `BOOL`, `#import` and the like. */
  readonly teaching: boolean;
}

export function hoverAt(program: Program, model: FileModel, offset: number, options: HoverOptions): Hover | undefined {
  const cursor = cursorAt(model, offset);
  const directive = model.source.directiveAt(offset);
  const lesson = options.teaching && cursor && lessonAt(model, cursor);
  const conditional = directive?.conditional && touches(directive.code, offset) ? directive : undefined;
  const facts = conditional
    ? describeConditional(program, model, conditional)
    : cursor && factsAt(program, model, cursor);
  const markdown = paragraphs(facts, facts && lesson && '---', lesson);
  // An editor keeps a hover while the pointer stays in its span, so one with a lesson ends with its token.
  const span = conditional && cursor?.token.kind !== 'identifier' ? conditional.code : cursor?.token;
  return markdown && span ? { span: spanOf(span), markdown } : undefined;
}

function factsAt(program: Program, model: FileModel, cursor: Cursor): string | undefined {
  const { token, directive } = cursor;
  if (directive?.macro && token.start === directive.tokens[0]!.start)
    return describeDefinition(program, model, directive.macro);
  if (!isOnName(cursor))
    return directive && token.start >= directive.nameEnd ? describeInclude(program, model, directive) : undefined;
  return (directive ? undefined : describeUse(program, model, token)) ?? describeName(program, model, token);
}
