// What the SDK's functions, methods and macros do to the flow of control.
import { namePattern } from './word-lists';

export const noReturnFunctions = namePattern(`
  exit _exit _Exit quick_exit abort _?(sig)?longjmp v?errx? v?errc pthread_exit thrd_exit dispatch_main
  __assert_(fail|rtn) __builtin_(trap|unreachable|abort|longjmp) objc_exception_(re)?throw objc_terminate
  std::(exit|abort|terminate|unreachable|rethrow_exception)
`);

/** By receiver and selector. */
export const noReturnMessages = namePattern(`NSException.raise:format:(arguments:)? NSThread.exit`);

/** They end or replace the program, or raise an exception, though not always. */
export const leavingFunctions = namePattern(`exec[lv][pe]?e? fexecve raise kill pthread_testcancel`);
export const leavingSelectors = namePattern(`raise terminate: handleFailureIn(Method|Function):*`);

/** They return a second time, after any later code has run. */
export const returnsTwice = namePattern(`_?_?(sig)?setjmp __builtin_setjmp getcontext vfork`);

/** Macros that behave as functions do: they only read their arguments, and never jump. */
export const readingMacros = namePattern(`
  MAX MIN ABS assert NSC?Assert[1-5]? NSC?ParameterAssert XCTAssert* NSLocalizedString* CFSTR alloca
`);

/** As an attribute, a qualifier or a macro that was not expanded. */
export const noReturnWords = namePattern(
  `_?_?[Nn]oreturn(__)? analyzer_noreturn __dead2? __abortlike *NO_?RETURN(_METHOD)?`,
);
