import type { Fix } from '../rules/rule';
import type { FileModel } from '../semantics/file-model';
import type { Program } from '../semantics/workspace-index';
import type { Span } from '../text/span';

export interface RefactorContext {
  readonly model: FileModel;
  readonly program: Program;
  /** The selection, or the cursor. */
  readonly span: Span;
}

/** An edit that is offered where no finding is. Like a fix, it must come out the same in every configuration. */
export interface Refactor {
  readonly kind: 'rewrite' | 'inline' | 'extract';
  /** Called whenever the cursor moves, so it leaves at once where it does not apply. */
  offer(context: RefactorContext): readonly Fix[];
}
